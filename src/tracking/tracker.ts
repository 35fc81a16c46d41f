import { WeakMap } from '../dom/built-ins.js';
import { isElement } from '../dom/nodes.js';
import { isBoundary } from '../routing/boundary.js';
import type { Tracker } from '../routing/tracker.js';
import { pathOf } from '../routing/tree.js';
import { followAwaits } from './awaits/getter.js';
import { claims } from './libraries/signs.js';
import { newOwner, NOBODY, ownerOf, type Owner } from './trail/owner.js';
import { enter, lastScope, noSuspect, retryOf } from './trail/scope.js';
import type { Callable } from './trail/step.js';
import { callOf, run, track } from './wrapping/calls.js';
import { checkForMonitors } from './wrapping/monitors.js';

/*
 * How others tell us whose code is running: the page by `ownedBy` and `boundary.run`, and an
 * adapter for its framework's components. `routing/tracker.ts` describes each function.
 */

export const tracker: Tracker = {
  retryOf,
  followAwaits,

  ownedBy(node, callback) {
    const owner = node ? statedOwnerOf(node) : NOBODY;
    return track((self) => callOf(owner, 'callback', callback, self));
  },

  runAsContent(boundary, retry, task, args) {
    const { signal } = args[0] as { signal: AbortSignal };
    const owner = { ...newOwner(ownerOf(boundary).element, retry), isContent: true, signal };
    // The caller catches the throw, so none is noted.
    return run(callOf(owner, 'promise', task, undefined), args);
  },

  runComponent: ({ owner, source, callback, self, event, args = [], retry }) =>
    run(callOf(toOwner(owner, retry), source, callback as Callable, self, undefined, event), args),

  enterComponent(element, isOver, retry) {
    // This is asked for at each render, and most renders have no owner to set aside.
    if (!element && !lastScope()?.owner) return false;
    const owner = toOwner(element, retry);
    checkForMonitors();
    enter({ role: 'unwrapped', owner, source: 'callback', isOver, suspect: noSuspect });
    return true;
  },

  claimListeners: (claim) => void claims.push(claim),
};

/** An adapter has one retry for each effect or watcher of a component. */
const ownersByRetry = new WeakMap<object, Owner>();

function toOwner(element: Element | null, retry?: () => void): Owner | undefined {
  const owner = element ? ownerOf(element) : undefined;
  if (!owner || !retry) return owner;
  if (ownersByRetry.get(retry)?.element !== owner.element)
    ownersByRetry.set(retry, newOwner(owner.element, retry));
  return ownersByRetry.get(retry);
}

const statedCopies = new WeakMap<Owner, Owner>();

function statedOwnerOf(node: Node): Owner {
  // A shadow root stands for its host, and a text for its parent.
  const element = isElement(node) ? node : pathOf(node).find(isElement);
  if (!element) return NOBODY;
  // A subscriber that `connectedCallback` made is retried as that callback is.
  const retry = retryOf(element);
  const make = (): Owner => ({
    ...newOwner(ownerOf(element).element, retry),
    isContent: isBoundary(element),
    isStated: true,
  });
  if (typeof retry === 'function') return make();
  // Each owner needs a signer of its own, so a handler that calls `ownedBy` often reuses one.
  const plain = ownerOf(element, retry);
  if (!statedCopies.has(plain)) statedCopies.set(plain, make());
  return statedCopies.get(plain)!;
}
