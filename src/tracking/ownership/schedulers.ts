import { WeakMap } from '../../built-ins.js';
import { isLocalFunction } from './calls.js';
import type { Owner } from './owner.js';
import { ownerOfPromise } from './promise-owners.js';

/*
 * A scheduler runs the whole page's jobs at once, on behalf of whoever asked first.
 */

/** Each tells whether a library is running the whole page's jobs just now. */
export const schedulers: (() => boolean)[] = [];

/** The makers of bare `Promise.resolve()` promises, which schedulers keep and reuse. */
export const bareMakers = new WeakMap<object, Owner | undefined>();

/** Vue and Preact flush the whole page's updates in a `then` on one long-lived promise. */
export const isSchedulersPromise = (promise: object, owner: Owner): boolean =>
  ownerOfPromise(promise) === undefined &&
  bareMakers.has(promise) &&
  bareMakers.get(promise) !== owner;

/** Such a promise from before the load is unknown to us, and is given a named function alone. */
export const mayBeFlush = (promise: object, onValue: unknown, onError: unknown): boolean =>
  ownerOfPromise(promise) === undefined &&
  !bareMakers.has(promise) &&
  isLocalFunction(onValue) &&
  !!onValue.name &&
  !onError;
