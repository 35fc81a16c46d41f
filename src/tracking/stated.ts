import { Object, WeakMap } from '../dom/built-ins.js';
import { isBoundary } from '../routing/boundary.js';
import { isElement } from '../dom/nodes.js';
import type { Retry } from '../routing/failure.js';
import { pathOf } from '../routing/tree.js';
import { callOf, run, track } from './wrapping/calls.js';
import { NOBODY, Owner, ownerOf } from './trail/owner.js';
import { retryOf } from './trail/scope.js';
import type { Callable } from './trail/step.js';

/*
 * Owners that the page states, by `ownedBy` and `boundary.run`.
 */

const statedCopies = new WeakMap<Owner, Owner>();

function statedOwnerOf(node: Node): Owner {
  // A shadow root stands for its host, and a text for its parent.
  const element = isElement(node) ? node : pathOf(node).find(isElement);
  if (!element) return NOBODY;
  // A subscriber that `connectedCallback` made is retried as that callback is.
  const retry = retryOf(element);
  const make = (): Owner =>
    Object.assign(new Owner(element, retry), { isContent: isBoundary(element), isStated: true });
  if (typeof retry === 'function') return make();
  // Each owner has a stack frame to be made, so a handler that calls `ownedBy` often reuses one.
  const plain = ownerOf(element, retry);
  if (!statedCopies.has(plain)) statedCopies.set(plain, make());
  return statedCopies.get(plain)!;
}

export function ownedBy(node: Node | null, callback: Callable): Callable {
  const owner = node ? statedOwnerOf(node) : NOBODY;
  return track((self) => callOf(owner, 'callback', callback, self));
}

/** The caller catches the throw, so none is noted. */
export function runAsContent(
  boundary: Element,
  retry: Retry,
  task: Callable,
  args: unknown[],
): unknown {
  const owner = Object.assign(new Owner(boundary, retry), { isContent: true });
  return run(callOf(owner, 'promise', task, undefined), args);
}
