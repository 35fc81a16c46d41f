import { sourceOf, TAG, WeakMap } from '../../built-ins.js';
import { isElement, isFragment, member, tagOf } from '../../routing/dom.js';
import { readText } from '../../routing/thrown-value.js';
import { isLocalFunction } from './calls.js';
import { unwrap } from './foreign-wrappers.js';
import { currentGiver, giverOf, givingScope, heirOf, mayRunOthers, type Giver } from './heirs.js';
import { callsStoredFunctions } from './hubs.js';
import { doubt, isElsewhere, isOutside, revoke } from './loans.js';
import { entryTextOf, listensThroughHelper, ownTextsOf, runningTextOf } from './own-code.js';
import { elementOf, isScript, NOBODY, ownerOf, type Owner } from './owner.js';
import { isResolver } from './reactions.js';
import type { Callable, Heir, Scope } from './scope.js';
import { isTicker, noteTimeout } from './timeouts.js';

/*
 * Who inherits an owner. Every wrapper in `platform/` asks here.
 *
 *   Work that ends: a request, a `then`, an `await`, a timeout     the running code's owner
 *   Machinery: an interval, a frame loop, a window's listener      the owner, if it is its own code
 *   What a router or a doubted callback starts                     only what stands in its own text
 *   A microtask, a scheduler's flush                               nobody
 *   A listener on an element                                       that element
 */

/** Work that the running code starts is its owner's. `call` is how code starts it, such as `fetch(`. */
export function ownerOfWork(call?: string): Owner | undefined {
  const scope = givingScope();
  if (!scope || !mayRunOthers(scope)) return scope?.owner;
  const text = runningTextOf(scope);
  if (call && text.includes(call) && !callsStoredFunctions(text)) return scope.owner;
  // The stack may still name the owner, if the URL changed in the middle of its callback.
  return scope.isNavigation ? NOBODY : undefined;
}

/** A `then` is work that ends, unless it is a library's that calls all who wait. */
export function heirOfThen(onValue: unknown, onError: unknown): Heir | undefined {
  const scope = givingScope();
  if (!scope || isForeign(onValue) || isForeign(onError)) return undefined;
  const callback = (onValue ?? onError) as Callable;
  if (mayRunOthers(scope) || callsStoredFunctions(sourceOf(callback))) {
    return heirOf(giverOf(scope), callback, 'then', false);
  }
  return { owner: scope.owner, entryText: entryTextOf(scope) };
}

/** A callback of another frame is nobody's, and so is the promise that it rejects. */
const isForeign = (callback: unknown): boolean =>
  typeof callback === 'function' && !isLocalFunction(callback);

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
export function heirOfTimeout(given: Callable, key: string, delay: unknown): Heir | undefined {
  const scope = givingScope();
  if (!scope) return undefined;
  const callback = unwrap(given);
  if (isResolver(callback)) return { owner: scope.owner };
  const isMachinery = isTicker(scope, scope.owner, callback, delay);
  const heir = heirOf(giverOf(scope), callback, key, isMachinery);
  if (heir?.owner?.isLoan) noteTimeout(heir.owner, sourceOf(callback), delay);
  else if (isMachinery && heir?.owner?.doubted !== undefined) revoke(scope);
  return heir ?? heirOfNextRound(scope, callback);
}

/** Frameworks batch the whole page's updates in one microtask, so that is nobody's. */
export const heirOfMicrotask = (): undefined => undefined;

/** The events of these belong to one request or load. Those of a window or a socket go on. */
const ENDING = /^(XMLHttpRequest|FileReader|IDB(Open|Request|Transaction)|HTML|AbortSignal)/;

const PAGE_LOAD = ['DOMContentLoaded', 'load'];

/** For a listener on a target that has no place in the page. */
export function heirOfListener(
  giver: Giver | undefined,
  listener: Callable,
  target: EventTarget,
  event: Event,
  isOnce?: boolean,
): Heir | undefined {
  if (!giver) return undefined;
  if (target === window || target === document)
    giver = { ...giver, owner: withoutRetry(giver.owner) };
  const isMachinery =
    !isOnce && !ENDING.test(readText(target, TAG)) && !PAGE_LOAD.includes(event.type);
  // `window.onerror` is given a message in place of an event.
  const { type = 'error' } = event;
  const heir = heirOf(giver, unwrap(listener), type, isMachinery);
  const isDebounced =
    heir?.owner?.doubted !== undefined &&
    giver.onlyWithin === undefined &&
    !isScript(giver.owner) &&
    !callsStoredFunctions(heir.owner.doubted) &&
    ownTextsOf(giver).some((text) => listensThroughHelper(text, type));
  return isDebounced ? { owner: giver.owner, entryText: giver.entryText } : heir;
}

/** Connecting a card again would not replay the `resize` that failed, and would add a second listener. */
function withoutRetry(owner: Owner): Owner {
  const element = elementOf(owner);
  return element && typeof owner.retry === 'string' && !owner.original ? ownerOf(element) : owner;
}

/** A script's listener on the document may handle the clicks of the whole page. */
export const heirOfEvent = (heir: Heir | undefined, event: Event): Heir | undefined =>
  heir?.owner && isScript(heir.owner) && isElsewhere(event.composedPath?.()[0], heir.owner)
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
  const isWide = owner?.isLoan && (target === document || isOutside(target, owner));
  return { ...heir, owner: isWide ? doubt(owner, sourceOf(unwrap(callback))) : owner };
}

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
