import { WeakMap } from '../../built-ins.js';
import { isElement, isFragment, member, tagOf } from '../../routing/dom.js';
import { isLocalFunction } from './calls.js';
import { elementOf, ownerOf, type Owner } from './owner.js';
import { ownerOfPromise } from './promise-owners.js';
import { currentScope } from './scope.js';

/*
 * Who inherits an owner. Every wrapper in `platform/` asks here.
 */

/** Each tells whether a library is running the whole page's jobs just now. */
export const schedulers: (() => boolean)[] = [];

/** Work that the running code starts, such as a timer or a request, is its owner's. */
export function ownerOfWork(): Owner | undefined {
  const scope = currentScope();
  if (!scope || (scope.role === 'call' && scope.sealed)) return undefined;
  return schedulers.some((isRunning) => isRunning()) ? undefined : scope.owner;
}

/** Frameworks batch the whole page's updates in one microtask, so that is nobody's. */
export const ownerOfMicrotask = (): undefined => undefined;

/** A listener on the window or a socket is its adder's, but a reset does not replay it. */
export function ownerOfListener(): Owner | undefined {
  const element = elementOf(ownerOfWork());
  return element && ownerOf(element);
}

/** Libraries share one observer among many elements. Once a second uses it, it is nobody's. */
export const ownerAfterUse = (
  owner: Owner | undefined,
  user: Owner | undefined,
): Owner | undefined => (elementOf(owner) === elementOf(user) ? owner : undefined);

const LOADERS = ['img', 'audio'];

// Listeners run often, and asking a node about itself is slow.
const holders = new WeakMap<EventTarget, Owner>();

/** A listener on an element is that element's, whoever added it. */
export function holderOf(target: EventTarget): Owner | undefined {
  let holder = holders.get(target);
  if (holder) return holder;
  const element = isFragment(target) ? target.host : target;
  if (!isElement(element)) return undefined;
  // `new Image()` and `new Audio()` load for whoever made them, as an XHR does.
  if (LOADERS.includes(tagOf(element)) && !member(element, 'parentNode')) return undefined;
  holders.set(target, (holder = ownerOf(element)));
  return holder;
}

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
