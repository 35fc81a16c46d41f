import { mayBeSchedulersStep } from './early.js';
import type { Facts } from './facts.js';
import { findClassLoop, findHelperLoop, findLoop, helperRaisedIt } from './loops.js';
import { findRoutersStep } from './routers.js';

/*
 * An error belongs to the element whose code raised it. The evidence has found a trail from an
 * element to the error, and the first rule below that applies says whether it is that element's.
 * The numbers are those of docs/what-is-caught.md.
 */

/**
 * `owner` and `nobody` are final. `unknown` says only that this trail proves nothing. The Error
 * may still have been made in code of a known owner, such as a listener that a ticker set off.
 */
type Answer = 'owner' | 'nobody' | 'unknown';

const RULES = [
  // A cancelled request or a dismissed dialog is no failure.
  ['noise', 'nobody', ({ isNoise }) => isNoise],
  // No element's code led to it.
  ['page', 'unknown', ({ trail }) => !trail.length],
  // Two cards resumed from an `await` together, and the error does not show in which it was raised.
  ['contested', 'unknown', ({ isContested }) => isContested],
  // The page has said so, by `ownedBy(null, …)`.
  ['disowned', 'nobody', ({ isDisowned }) => isDisowned],
  // Rule 5. Lit, Svelte and React each flush the whole page's updates in one microtask.
  // A widget's own `queueMicrotask` looks the same, so it is missed.
  ['scheduler', 'unknown', ({ trail }) => trail.some(mayBeSchedulersStep)],
  // Rule 5. React Router starts the next page's loaders during the click on a link.
  ['router', 'nobody', findRoutersStep],
  // Rule 4. Shoelace has one observer for all its elements, and a Worker pool takes anybody's jobs.
  ['shared', 'nobody', ({ trail }) => trail.some(({ isShared }) => isShared)],
  // Rule 4. `timer ??= setInterval(tickAll, 1000)` serves every clock of the class.
  ['class-loop', 'unknown', findClassLoop],
  // Rule 4. `startClock(this)` sets an interval for one card, and that callback itself throws.
  ['helper-raised', 'owner', helperRaisedIt],
  // Rule 4. GSAP's ticker calls the tweens of every card, whichever woke it.
  ['helper-loop', 'unknown', findHelperLoop],
  // Rule 3. Every loop on the trail is the element's own.
  ['own-loop', 'owner', findLoop],
  // Rule 2. A timeout, a request, a `then` or an `await`.
  ['started-work', 'owner', ({ trail }) => trail.length > 1],
  // Rule 1. A listener, a lifecycle callback, a render or a script, and all that it calls.
  ['own-call', 'owner', () => true],
] as const satisfies [name: string, answer: Answer, applies: (facts: Facts) => unknown][];

export interface Verdict {
  rule: (typeof RULES)[number][0];
  answer: Answer;
}

export function judge(facts: Facts): Verdict {
  const [rule, answer] = RULES.find(([, , applies]) => applies(facts))!;
  return { rule, answer };
}
