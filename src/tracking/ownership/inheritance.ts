import { sourceOf, TAG, WeakMap } from '../../built-ins.js';
import { isElement, isFragment, member, tagOf } from '../../routing/dom.js';
import { readText } from '../../routing/thrown-value.js';
import { isLocalFunction } from './calls.js';
import { unwrap } from './foreign-wrappers.js';
import { callsStoredFunctions, servesAllInstances } from './hubs.js';
import { doubt, isOutside, lend, revoke } from './loans.js';
import {
  entryTextOf,
  isNamedIn,
  isPassedIn,
  isWrittenIn,
  listensThroughHelper,
  ownTextsOf,
  runningTextOf,
} from './own-code.js';
import { elementOf, isNobody, isScript, NOBODY, ownerOf, type Owner } from './owner.js';
import { ownerOfPromise } from './promise-owners.js';
import { isResolver } from './reactions.js';
import { isParsing } from './running-script.js';
import {
  currentScope,
  lastScope,
  pastThrows,
  type Callable,
  type Heir,
  type Scope,
} from './scope.js';

/*
 * Who inherits an owner. Every wrapper in `platform/` asks here.
 *
 *   Work that ends: a request, a `then`, an `await`, a timeout     the running code's owner
 *   Machinery: an interval, a frame loop, a window's listener      the owner, if it is its own code
 *   What a router or a doubted callback starts                     only what stands in its own text
 *   A microtask, a scheduler's flush                               nobody
 *   A listener on an element                                       that element
 */

/** Each tells whether a library is running the whole page's jobs just now. */
export const schedulers: (() => boolean)[] = [];

/** The running scope, if it has an owner to pass on. */
export function givingScope(): (Scope & { owner: Owner }) | undefined {
  const scope = pastThrows(currentScope());
  if (!scope?.owner || (scope.role === 'call' && scope.sealed)) return undefined;
  return schedulers.some((isRunning) => isRunning()) ? undefined : (scope as never);
}

/** A quick test for hot paths. It misses a script that was added later, until that sets a timer. */
export function mayBeInBoundary(): boolean {
  const scope = pastThrows(lastScope());
  return isParsing || scope?.role === 'span' || !!scope?.owner?.frame || !!scope?.isNavigation;
}

/** Such code may be calling the code of others, who must not inherit its owner. */
export const mayRunOthers = (scope: Scope): boolean =>
  !!scope.isNavigation || scope.owner?.doubted !== undefined;

/** Work that the running code starts is its owner's. `call` is how code starts it, such as `fetch(`. */
export function ownerOfWork(call?: string): Owner | undefined {
  const scope = givingScope();
  if (!scope || !mayRunOthers(scope)) return scope?.owner;
  const text = runningTextOf(scope);
  return call && text.includes(call) && !callsStoredFunctions(text) ? scope.owner : undefined;
}

/** A `then` is work that ends. */
export function heirOfThen(onValue: unknown, onError: unknown): Heir | undefined {
  const scope = givingScope();
  if (!scope) return undefined;
  if (!mayRunOthers(scope)) return { owner: scope.owner, entryText: entryTextOf(scope) };
  return heirOf(giverOf(scope), (onValue ?? onError) as Callable, 'then', false);
}

/** What a scope had to pass on at the moment when it handed over a callback. */
export interface Giver extends Heir {
  owner: Owner;
  /** Set if only callbacks within this text may inherit. */
  onlyWithin?: string;
}

const giverOf = (scope: Scope & { owner: Owner }): Giver => ({
  owner: scope.owner,
  entryText: entryTextOf(scope),
  onlyWithin: mayRunOthers(scope) ? runningTextOf(scope) : undefined,
});

export function currentGiver(): Giver | undefined {
  const scope = givingScope();
  return scope && giverOf(scope);
}

/** The heir for `callback`, which `key` names in code. Machinery goes on, and other work ends. */
function heirOf(
  giver: Giver,
  callback: Callable,
  key: string,
  isMachinery: boolean,
): Heir | undefined {
  const { owner, entryText, onlyWithin } = giver;
  const source = sourceOf(callback);
  if (isNobody(owner)) return { owner, entryText };
  if (onlyWithin !== undefined && !(source && onlyWithin.includes(source))) return undefined;
  if (owner.doubted !== undefined) return { owner: doubt(owner, source), entryText };

  const texts = ownTextsOf(giver);
  const isWritten = texts.some((text) => isWrittenIn(text, source, key));
  const isOwn = isWritten || texts.some((text) => isNamedIn(text, callback, key));
  if (isOwn && !(isMachinery && isHub(source, texts, owner))) {
    return { owner, entryText: isWritten ? entryText : entryText + source };
  }
  const isDoubted = isMachinery || callsStoredFunctions(source);
  return { owner: isDoubted ? doubt(owner, source) : lend(owner), entryText };
}

/** The owner's own code may serve others too. A script has no `this`, so all of its text counts. */
const isHub = (source: string, texts: string[], owner: Owner): boolean =>
  (isScript(owner) ? [source, ...texts] : [source]).some(callsStoredFunctions) ||
  texts.some((text) => servesAllInstances(source, text));

/** An interval, an animation frame or an idle callback is machinery. */
export function heirOfLoop(given: Callable, key: string): Heir | undefined {
  const scope = givingScope();
  if (!scope) return undefined;
  const callback = unwrap(given);
  if (isResolver(callback)) return { owner: scope.owner };
  const heir = heirOf(giverOf(scope), callback, key, true);
  // p-queue's timeout starts the next user's job, and then its interval for the jobs after that.
  if (heir?.owner?.doubted !== undefined && scope.role === 'call' && scope.isTask) {
    if (scope.source === 'callback' && key === 'setInterval') revoke(scope);
  }
  return heir ?? heirOfNextRound(scope, callback);
}

/** A helper's loop sets the same callback again. */
const heirOfNextRound = (scope: Scope, callback: Callable): Heir | undefined =>
  scope.owner?.doubted === sourceOf(callback) ? { owner: scope.owner } : undefined;

/** A timeout is work that ends, unless it sets itself again. */
export function heirOfTimeout(given: Callable, key: string, hasDelay: boolean): Heir | undefined {
  const scope = givingScope();
  if (!scope) return undefined;
  const { owner } = scope;
  const callback = unwrap(given);
  if (isResolver(callback)) return { owner };
  const source = sourceOf(callback);
  const isRepeated =
    (scope.role === 'call' && unwrap(scope.callback) === callback) ||
    // jQuery runs each step of a chain from a timeout with the same text, but with no delay.
    (hasDelay && (owner.lastTimeout === source || runningTextOf(scope) === source));
  const isMachinery =
    isRepeated ||
    isPassedIn(source, readText(callback, 'name'), key) ||
    // jQuery was loaded in a boundary, and its timeout is handing out every widget's `$(ready)`.
    (!!owner.lastTimeout && isScript(owner) && !runningTextOf(scope).includes(source));
  const heir = heirOf(giverOf(scope), callback, key, isMachinery);
  if (heir?.owner?.doubted === undefined) {
    if (heir?.owner?.isLoan) heir.owner.lastTimeout = source;
  } else if (isMachinery) {
    revoke(scope);
  }
  return heir ?? heirOfNextRound(scope, callback);
}

/** Frameworks batch the whole page's updates in one microtask, so that is nobody's. */
export const heirOfMicrotask = (): undefined => undefined;

/** The events of these belong to one request or load. Those of a window or a socket go on. */
const ENDING = /^(XMLHttpRequest|FileReader|IDB(Open|Request|Transaction)|HTML|AbortSignal)/;

/** For a listener on a target that has no place in the page. */
export function heirOfListener(
  giver: Giver | undefined,
  listener: Callable,
  target: EventTarget,
  event: Event,
  isOnce?: boolean,
): Heir | undefined {
  if (!giver) return undefined;
  const isEnding = ENDING.test(readText(target, TAG));
  if (!isEnding) giver = { ...giver, owner: withoutRetry(giver.owner) };
  const isMachinery = !isOnce && !isEnding;
  // `window.onerror` is given a message in place of an event.
  const { type = 'error' } = event;
  const heir = heirOf(giver, unwrap(listener), type, isMachinery);
  const isDebounced =
    heir?.owner?.doubted !== undefined &&
    giver.onlyWithin === undefined &&
    !isScript(giver.owner) &&
    !callsStoredFunctions(heir.owner.doubted) &&
    ownTextsOf(giver).some((text) => listensThroughHelper(text, type));
  return isDebounced ? { owner: lend(giver.owner), entryText: giver.entryText } : heir;
}

/** Connecting a card again would not replay the `resize` that failed, and would add a second listener. */
function withoutRetry(owner: Owner): Owner {
  const element = elementOf(owner);
  return element && typeof owner.retry === 'string' && !owner.original ? ownerOf(element) : owner;
}

/** A script's listener on the document may handle the clicks of the whole page. */
export const heirOfEvent = (heir: Heir | undefined, event: Event): Heir | undefined =>
  heir?.owner && isScript(heir.owner) && isOutside(event.composedPath?.()[0], heir.owner)
    ? { owner: NOBODY }
    : heir;

/** An observer serves its maker, until somebody else uses it. */
export function heirOfObserver(callback: Callable): Heir | undefined {
  const giver = currentGiver();
  return giver && heirOf(giver, unwrap(callback), 'Observer', false);
}

/** A library's observer of the whole document upgrades or animates everybody's elements. */
export function heirAfterObserving(heir: Heir, callback: Callable, target: unknown): Heir {
  const owner = ownerAfterUse(heir.owner, givingScope()?.owner);
  const isWide =
    owner?.isLoan && (!isElement(target) ? isDocument(target) : isOutside(target, owner));
  return { ...heir, owner: isWide ? doubt(owner, sourceOf(unwrap(callback))) : owner };
}

const isDocument = (target: unknown): boolean => target === document;

/** Libraries share one observer or listener among many elements. Once a second uses it, it is nobody's. */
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
