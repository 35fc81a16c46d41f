import { WeakMap, WeakRef } from '../../built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { tagOf } from '../../routing/dom.js';
import type { ElementRetry, Retry } from '../../routing/failure.js';
import { findBoundary, parentOf } from '../../routing/tree.js';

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
  /** The element is a boundary, and the code is its content's rather than the boundary's own. */
  isContent?: boolean;
  /** Set if `ownedBy` named it. */
  stated?: { hasThrown: boolean };
  /** Set on a copy, which takes its element from there. See `loans.ts`. */
  original?: Owner;
  isLoan?: boolean;
  /** On a loan: the last timeout that it was given. See `timeouts.ts`. */
  lastTimeout?: { source: string; delay: unknown; eventCount?: number };
  /** How many events its listeners have been given. */
  eventCount?: number;
  /** Set on a doubted owner: the text of the callback that must itself have raised an error. */
  doubted?: string;
}

/** Unlike no owner at all, this one is an answer: no other evidence is asked. */
export const NOBODY: Owner = { stated: { hasThrown: false } };

/** Calls `callback`, and gives its result in an array: WebKit drops the frame of a tail call. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it calls any function
export type Frame = (callback: Function, self: unknown, args: ArrayLike<unknown>) => [unknown];

/** Whose an error is, should a promise that we never saw be rejected with it. */
export const errorOwners = new WeakMap<object, Owner | undefined>();

const owners = new WeakMap<Element, Partial<Record<ElementRetry | '', Owner>>>();

export function ownerOf(element: Element, retry?: ElementRetry): Owner {
  let roles = owners.get(element);
  if (!roles) owners.set(element, (roles = {}));
  return (roles[retry ?? ''] ??= { element: new WeakRef(element), retry });
}

export const elementOf = (owner: Owner | undefined): Element | undefined =>
  (owner?.original ?? owner)?.element?.deref();

export const isNobody = (owner: Owner): boolean => (owner.original ?? owner) === NOBODY;

export function isScript(owner: Owner): boolean {
  const element = elementOf(owner);
  return !!element && tagOf(element) === 'script';
}

/** Equal for owners whose errors go to one boundary. An element that is in none is its own place. */
export function placeOf(owner: Owner | undefined): Element | undefined {
  const element = elementOf(owner);
  if (!element) return undefined;
  // What a boundary's own listener throws goes outward.
  const start = isBoundary(element) && !owner!.isContent ? parentOf(element) : element;
  return findBoundary(start) ?? element;
}
