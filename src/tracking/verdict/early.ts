import type { StepFacts } from './facts.js';
import { passesItself } from './patterns.js';

/*
 * The decisions that cannot wait for an error, because they shape the trail itself.
 *
 * A scheduler's flush must not run as an owner at all, or all that the whole page starts there
 * would be noted as that owner's. A debounce must not lengthen its trail, or it would look like a loop.
 */

/**
 * Before the callback of such a step runs, its wrapper asks `rules.ts` about the trail so far.
 * The callback runs as its owner only if the answer is `owner`.
 */
export const mayBeSchedulersStep = ({ api }: StepFacts): boolean => api === 'queueMicrotask';

/** What is known of a promise that an owner calls `then` on, or awaits. */
export interface PromiseFacts {
  /** `Promise.resolve()` made it, with no value. */
  isBare: boolean;
  /** The running owner made it. */
  isOwn: boolean;
}

/** Vue and Preact flush the whole page's updates in a `then` on one long-lived promise. */
export const isSchedulersPromise = ({ isBare, isOwn }: PromiseFacts): boolean => isBare && !isOwn;

/**
 * If Vue loaded before us, we never saw its promise made, and know it by its use: `then` is given
 * one named function, and the promise is settled already and has no value.
 */
export const mayBeFlush = (name: string, onError: unknown): boolean => !!name && !onError;

export const isFlush = (wasSettled: boolean, value: unknown): boolean =>
  wasSettled && value === undefined;

/** A timeout up to this long only makes up for a timer that fired early. */
const SLACK_MS = 2;

/**
 * lodash's `debounce` wakes, finds that it has been called again, and sets the same callback
 * for the rest of its delay. That is still the `first` timeout, and no second round of a loop.
 * `hasOwnerRunSince` says that more of the owner's code, such as a keystroke's, ran after `first` was set.
 */
export function isRestOfDelay(
  first: StepFacts,
  { api, text, name, delay }: StepFacts,
  hasOwnerRunSince: boolean,
): boolean {
  if (api !== first.api || text !== first.text || typeof delay !== 'number') return false;
  // Called again within the same millisecond, it waits the whole delay anew.
  const isRest = delay === first.delay ? passesItself(text, name) : delay < (first.delay as number);
  return isRest && (hasOwnerRunSince || delay <= SLACK_MS);
}
