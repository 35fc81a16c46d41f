import type { Retry } from '../routing/failure.js';
import type { Frame } from './frames.js';

/**
 * An element, in one of its roles. Timers and promises hold on to their owner,
 * so it holds its element weakly.
 */
export interface Owner {
  /** Unset until a constructor has given its element. */
  element?: WeakRef<Element>;
  /** What a reset does about a failure of this owner's work. */
  retry?: Retry;
  /** Its named stack frame, once it has run inside a boundary. */
  frame?: Frame;
}

/** Whose an error is, should a promise that we never saw be rejected with it. */
export const errorOwners = new WeakMap<object, Owner | undefined>();

const owners = new WeakMap<Element, Partial<Record<Retry | '', Owner>>>();

export function ownerOf(element: Element, retry?: Retry): Owner {
  let roles = owners.get(element);
  if (!roles) owners.set(element, (roles = {}));
  return (roles[retry ?? ''] ??= { element: new WeakRef(element), retry });
}

export const elementOf = (owner: Owner | undefined): Element | undefined => owner?.element?.deref();

/** The same element in the role that a reset does nothing about. */
export function withoutRetry(owner: Owner | undefined): Owner | undefined {
  const element = elementOf(owner);
  return element && ownerOf(element);
}
