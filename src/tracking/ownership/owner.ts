import { WeakMap, WeakRef } from '../../built-ins.js';
import type { Retry } from '../../routing/failure.js';

/**
 * The element that some code runs for. An element has one owner for each kind of
 * retry: its `connectedCallback` is run again by a reset, and its listeners are not.
 */
export interface Owner {
  /**
   * Weak, because an interval that outlives its element holds on to the owner.
   * Unset until a constructor has given its element.
   */
  element?: WeakRef<Element>;
  /** What a reset does about a failure of this owner's work. */
  retry?: Retry;
  /** Its named stack frame, once it has run inside a boundary. See `frames.ts`. */
  frame?: Frame;
}

/** Calls `callback`, and gives its result in an array: WebKit drops the frame of a tail call. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it calls any function
export type Frame = (callback: Function, self: unknown, args: ArrayLike<unknown>) => [unknown];

/** Whose an error is, should a promise that we never saw be rejected with it. */
export const errorOwners = new WeakMap<object, Owner | undefined>();

const owners = new WeakMap<Element, Partial<Record<Retry | '', Owner>>>();

export function ownerOf(element: Element, retry?: Retry): Owner {
  let roles = owners.get(element);
  if (!roles) owners.set(element, (roles = {}));
  return (roles[retry ?? ''] ??= { element: new WeakRef(element), retry });
}

export const elementOf = (owner: Owner | undefined): Element | undefined => owner?.element?.deref();
