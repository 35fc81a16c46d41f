import { WeakMap, WeakRef } from '../../dom/built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { isConnected, isElement, tagOf } from '../../dom/nodes.js';
import type { ElementRetry, Retry } from '../../routing/failure.js';
import { findBoundary, parentOf } from '../../routing/tree.js';

/**
 * The element that some code runs for. An element has one owner for each kind of
 * retry: its `connectedCallback` is run again by a reset, and its listeners are not.
 */
export class Owner {
  /** Weak, because an interval may outlive its element. Unset until a constructor has given it. */
  element?: WeakRef<Element>;
  /** What a reset does about a failure of this owner's work. */
  retry?: Retry;
  /** The element is a boundary, and the code is its content's rather than the boundary's own. */
  isContent = false;
  /** `ownedBy` named it. */
  isStated = false;
  /** A callback that `ownedBy` wrapped for it has thrown. */
  hasThrown = false;
  /** It has run inside a boundary. Until then, its promises are the page's. */
  isInside = false;
  /** How often its code has been entered. */
  runs = 0;
  /** Its named stack frame. See `frames.ts`. */
  frame?: unknown;

  constructor(element?: Element, retry?: Retry) {
    this.element = element && new WeakRef(element);
    this.retry = retry;
  }
}

/** The owner in `ownedBy(null, …)`. */
export const NOBODY: Owner = new Owner();
NOBODY.isStated = true;

const owners = new WeakMap<Element, Partial<Record<ElementRetry | '', Owner>>>();

export function ownerOf(element: Element, retry?: ElementRetry): Owner {
  let byRetry = owners.get(element);
  if (!byRetry) owners.set(element, (byRetry = {}));
  return (byRetry[retry ?? ''] ??= new Owner(element, retry));
}

export const elementOf = (owner: Owner | undefined): Element | undefined => owner?.element?.deref();

export function isInside(owner: Owner | undefined): boolean {
  if (!owner || owner.isInside) return !!owner;
  const element = elementOf(owner);
  // An element that is not in the page yet may land in a boundary.
  return (owner.isInside = owner.isStated || !isConnected(element) || !!findBoundary(element));
}

export function isScript(owner: Owner | undefined): boolean {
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

/** True for an element of the page that lies outside the boundary of `owner`. */
export const isOutside = (target: unknown, owner: Owner): boolean =>
  isElement(target) &&
  isConnected(target) &&
  findBoundary(target) !== findBoundary(elementOf(owner));

/** The whole page's keys and announcements land on these. */
const PAGE_ELEMENTS = ['html', 'body'];

/** True for an element in some other part of the page than the boundary of `owner`. */
export const isElsewhere = (target: unknown, owner: Owner): boolean =>
  isOutside(target, owner) && !PAGE_ELEMENTS.includes(tagOf(target as Element));
