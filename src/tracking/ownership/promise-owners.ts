import { Promise } from '../../built-ins.js';
import { soon } from '../../defer.js';
import type { Owner } from './owner.js';
import { NativePromise } from './reactions.js';

/*
 * Whose a promise is, should it be rejected. Every owned `then` writes here, and
 * a private field on the promise is ten times as fast as a WeakMap, and as unseen.
 */

class Existing {
  constructor(target: object) {
    // A subclass puts its fields on whatever this returns.
    return target;
  }
}

class Noted extends Existing {
  #owner: Owner | null | undefined;
  #uses = 0;

  static ownerOf(promise: object): Owner | null | undefined {
    return #owner in promise ? promise.#owner : undefined;
  }

  static setOwner(promise: object, owner: Owner | undefined): void {
    const noted = Noted.#of(promise);
    if (noted) noted.#owner = owner ?? null;
  }

  static usesOf(promise: object): number {
    return #uses in promise ? promise.#uses : 0;
  }

  static addUse(promise: object): void {
    const noted = Noted.#of(promise);
    if (noted) noted.#uses++;
  }

  static #of(promise: object): Noted | undefined {
    try {
      return #owner in promise ? promise : new Noted(promise);
    } catch {
      // An engine may refuse a field on a frozen promise. Asking first would cost more than the rest.
      return undefined;
    }
  }
}

/** The end of the chain that the page is building. Its other links are handled, and need no mark. */
let chainEnd: object | undefined;

function markChainEnd(): void {
  if (chainEnd) Noted.setOwner(chainEnd, undefined);
  chainEnd = undefined;
}

/** Says that the page's `then` on `promise` made `next`. */
export function setPagesNext(promise: object, next: object): void {
  if (!chainEnd) soon(markChainEnd);
  else if (chainEnd !== promise) markChainEnd();
  chainEnd = next;
}

/** `null` if the promise is known to be the page's, and `undefined` if it was never seen. */
export const ownerOfPromise = (promise: object): Owner | null | undefined =>
  promise === chainEnd ? null : Noted.ownerOf(promise);

export function setPromiseOwner(promise: object, owner: Owner | undefined): void {
  if (promise === chainEnd) chainEnd = undefined;
  Noted.setOwner(promise, owner);
}

/** Call for each `then` or `await` that a rejection of `promise` goes on to. */
export const noteUse: (promise: object) => void = Noted.addUse;

export const isUsed = (promise: object): boolean => Noted.usesOf(promise) > 0;

export const isShared = (promise: object): boolean => Noted.usesOf(promise) > 1;

/** Gives what a callback returned to its owner, if it is a promise that has none yet. */
export function claimResult(result: unknown, owner: Owner | undefined): void {
  if (!(result instanceof NativePromise || result instanceof Promise)) return;
  // A handler would silence the browser's report, so the promise is only marked.
  if (!ownerOfPromise(result)) setPromiseOwner(result, owner);
}

/** The latest result of `Promise.reject`, until the microtasks queued before it have run. */
export let lastRejection: Promise<unknown> | undefined;

export function noteRejection(promise: Promise<unknown>): void {
  lastRejection = promise;
  soon(() => (lastRejection = undefined));
}
