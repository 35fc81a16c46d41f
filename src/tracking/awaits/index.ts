/*
 * Following a native `await`. The rest of tracking uses this folder through here alone.
 *
 *   getter.ts          sees each `await` start
 *   continuations.ts   runs the code after an owner's `await` in that owner's scope
 *   kept.ts            remembers the page's awaits, until an owner's makes them matter
 *   checkpoints.ts     tells whose code ran when a promise was rejected
 *   evidence.ts        names the awaits that could have raised an error
 *   passage.ts         notes which awaits an error comes through, and keeps its stack whole
 *   reactions.ts       our own `then`, which nobody else sees
 */

export { isOfInterest, noteCall, noteCaller, noteHandOver } from './checkpoints.js';
export { isContinuation } from './continuations.js';
export { byAwaits, isAfterTimer } from './evidence.js';
export { followAwaits, isFollowing } from './getter.js';
export { noteSettled } from './kept.js';
export { passageOf } from './passage.js';
export { attach, react, unwatched, watched } from './reactions.js';
