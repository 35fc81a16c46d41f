import { Promise } from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { isSchedulersPromise } from '../verdict/early.js';
import type { Owner } from './owner.js';
import { stepOf, type Suspect } from './scope.js';
import type { Step } from './step.js';

/*
 * What we know of each promise. A private field on the
 * promise is ten times as fast as a WeakMap, and as unseen.
 */

/** zone.js replaces the global, but async functions still make native promises. */
export const NativePromise = (async () => {})().constructor as PromiseConstructor;

interface Notes {
  /** Where the trail of its rejection ends. `null` if it is known to be the page's. */
  step?: Step | null;
  /** Set for a bare `Promise.resolve()`. `null` stands for the page. */
  maker?: Owner | null;
  /** How many `then`s and awaits a rejection of it goes on to. */
  uses?: number;
}

class Existing {
  constructor(target: object) {
    // A subclass puts its fields on whatever this returns.
    return target;
  }
}

class Noted extends Existing {
  #notes: Notes = {};

  static read(promise: object): Notes | undefined {
    return #notes in promise ? promise.#notes : undefined;
  }

  static write(promise: object): Notes {
    try {
      return (#notes in promise ? promise : new Noted(promise)).#notes;
    } catch {
      // An engine may refuse a field on a frozen promise. Asking first would cost more than the rest.
      return {};
    }
  }
}

/*
 * In `fetch(url).then(a).then(b)` only the last promise can go unhandled, so only that one needs a
 * note. We hold the end of the chain that is being built, and write its note once no `then` follows.
 */

let chainEnd: object | undefined;
let chainStep: Step | null = null;
let isEndDue = false;

function noteChainEnd(): void {
  if (chainEnd) Noted.write(chainEnd).step = chainStep;
  chainEnd = undefined;
  chainStep = null;
}

function endChain(): void {
  isEndDue = false;
  noteChainEnd();
}

/** Says that a `then` on `promise` made `next`. With no `step`, it was the page's. */
export function noteNext(promise: object, next: object, step: Step | null, isUse = false): void {
  if (chainEnd !== promise) {
    noteChainEnd();
    if (isUse) noteUse(promise);
  }
  chainEnd = next;
  chainStep = step;
  if (!isEndDue) soon(endChain);
  isEndDue = true;
}

/** `null` if the promise is known to be the page's, and `undefined` if it was never seen. */
export const stepOfPromise = (promise: object): Step | null | undefined =>
  promise === chainEnd ? chainStep : Noted.read(promise)?.step;

export function setPromiseStep(promise: object, step: Step | undefined): void {
  if (promise === chainEnd) noteChainEnd();
  Noted.write(promise).step = step ?? null;
}

/** Gives what a callback returned to `suspect`, if it is a promise that is nobody's yet. */
export function claimResult(result: unknown, suspect: Suspect): void {
  if (!(result instanceof NativePromise || result instanceof Promise)) return;
  // A handler would silence the browser's report, so the promise is only marked.
  if (!stepOfPromise(result)) setPromiseStep(result, suspect.owner && stepOf(suspect));
}

export function noteUse(promise: object): void {
  const notes = Noted.write(promise);
  notes.uses = (notes.uses ?? 0) + 1;
}

export const usesOf = (promise: object): number => Noted.read(promise)?.uses ?? 0;

export function noteBare(promise: object, maker: Owner | undefined): void {
  Noted.write(promise).maker = maker ?? null;
}

export const isBare = (promise: object): boolean => Noted.read(promise)?.maker !== undefined;

/** True if we saw neither where `promise` was made nor whose it is. */
export const isUnseen = (promise: object): boolean =>
  stepOfPromise(promise) === undefined && !isBare(promise);

/** True if what `owner` attaches to `promise` is a scheduler's flush. */
export function belongsToScheduler(promise: object, owner: Owner): boolean {
  if (stepOfPromise(promise) !== undefined) return false;
  const maker = Noted.read(promise)?.maker;
  // A component has an owner for each of its effects, and they may share a promise.
  const isOwn =
    maker === owner || (typeof owner.retry === 'function' && maker?.element === owner.element);
  return isSchedulersPromise({ isBare: maker !== undefined, isOwn });
}

/** The latest result of `Promise.reject`, until the microtasks queued before it have run. */
export let lastRejection: Promise<unknown> | undefined;

export function noteRejection(promise: Promise<unknown>): void {
  lastRejection = promise;
  soon(() => (lastRejection = undefined));
}
