import { Error, isBrowser, Object, Reflect } from '../../dom/built-ins.js';
import { scopeInBoundary } from '../trail/note.js';
import { belongsToScheduler, NativePromise } from '../trail/promises.js';
import { runDueJob } from '../trail/scope.js';
import { originOf, parseFrames } from '../trail/stack.js';
import { giveUpDeadWaits, isOfInterest, takeTrace } from './checkpoints.js';
import { followOwnersAwait, followPagesAwait, remember, wantsTrace } from './continuations.js';
import { isThenNative, reads } from './reactions.js';

/*
 * No function is called for an `await`, but the engine reads the `constructor` of the awaited
 * promise. A getter there sees each one start, in the scope of the code that awaits.
 *
 *   continuations.ts   runs the code after an owner's `await` in that owner's scope
 *   checkpoints.ts     tells whose code ran when a promise was rejected
 *   passing.ts         notes which awaits an error passes, and keeps its stack whole
 *   evidence.ts        names the awaits that could have raised an error
 *   reactions.ts       our own `then`, which nobody else sees
 */

const { prototype } = NativePromise;
const SPECIES: typeof Symbol.species = Symbol.species;
const original = Object.getOwnPropertyDescriptor(prototype, 'constructor')!;

/** WebKit's streams are written with promises, and their `then` reads `constructor` too. */
const WEBKITS_OWN_THEN = 'then@[native code]';

/** What the property would hold without us. */
let value: unknown;

export let isFollowing = false;

const accessor = {
  configurable: true,

  get(this: Promise<unknown>): unknown {
    const isAttaching = this === reads.attaching;
    reads.attaching = undefined;
    runDueJob();
    if (isAttaching) {
      // `then` asks in order to make its result. Given `undefined` it makes a plain promise, and sooner.
      return value === NativePromise && NativePromise[SPECIES] === value ? undefined : value;
    }
    if (reads.isUnwatched || !mayBeAwaited(this)) return value;

    let scope = scopeInBoundary();
    if (scope && belongsToScheduler(this, scope.owner!)) scope = undefined;
    giveUpDeadWaits();
    const isFollowed = scope || isOfInterest();
    // Made here, so that the second frame of its stack is the function that awaits.
    const trace = (isFollowed ? takeTrace() : wantsTrace()) ? new Error() : undefined;
    // Read at once: an Error whose stack is unread would keep the `this` of each frame alive.
    const frames = trace && parseFrames(originOf(trace).stackTop).slice(1);
    const site = frames?.[0];
    if (scope) followOwnersAwait(this, scope, frames);
    else if (site || !trace?.stack?.includes(WEBKITS_OWN_THEN))
      (isFollowed ? followPagesAwait : remember)(this, site);
    return value;
  },

  set(this: object, assigned: unknown): void {
    if (this === prototype) value = assigned;
    else
      Reflect.defineProperty(this, 'constructor', {
        ...original,
        enumerable: true,
        value: assigned,
      });
  },
};

/**
 * zone.js and polyfills put a Promise of their own in its place. They read the `constructor`
 * of native promises that nobody awaits, whose rejections our reaction would then swallow.
 */
const mayBeAwaited = (promise: unknown): boolean =>
  typeof promise === 'object' &&
  promise !== prototype &&
  value === NativePromise &&
  globalThis.Promise === value;

/** In a simulated DOM, `Promise` is the test runner's own, and its rejections never reach the window. */
export function followAwaits(isOn = true): void {
  const now = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (!isOn) {
    if (now?.get === accessor.get)
      Reflect.defineProperty(prototype, 'constructor', { ...original, value });
    isFollowing = false;
  } else if (isBrowser && isThenNative && now?.writable) {
    ({ value } = now);
    isFollowing = Reflect.defineProperty(prototype, 'constructor', accessor);
  }
}
