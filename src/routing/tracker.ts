import type { Retry } from './failure.js';

/**
 * What the rest of the library may ask of tracking. A page has one tracker, on
 * the global object, however many copies of the library it loads.
 */
export interface Tracker {
  /** How to retry the code of `node` that is running now. */
  retryOf(node: Node): Retry | undefined;
}

export const TRACKER: unique symbol = Symbol.for('error-boundary-element.tracking');

/** `undefined` on a server, and on a page that has loaded `/element` alone. */
export const findTracker = (): Tracker | undefined => Reflect.get(globalThis, TRACKER);
