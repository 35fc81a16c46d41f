import { isBrowser, Map, Node, Object, Set } from '../../dom/built-ins.js';
import { WeakMap, WeakRef, WeakSet } from '../../dom/built-ins.js';
import { isConnected, isElement, isFragment, member, nodeTypeOf, tagOf } from '../../dom/nodes.js';
import { isBoundary } from '../../routing/boundary.js';
import type { ElementRetry, Retry } from '../../routing/failure.js';
import { elementsIn, findBoundary, parentOf, shadowOf } from '../../routing/tree.js';

/**
 * The element that some code runs for. An element has one owner for each kind of
 * retry: its `connectedCallback` is run again by a reset, and its listeners are not.
 */
export interface Owner {
  /** Weak, because an interval may outlive its element. Unset until a constructor has given it. */
  element?: WeakRef<Element>;
  /** What a reset does about a failure of this owner's work. */
  retry?: Retry;
  /** How often its code has been entered. */
  runs: number;
  /** It has run inside a boundary. Until then, its promises are the page's. */
  isInside: boolean;
  /** The function that names it in stacks. See `stack.ts`. */
  signer?: unknown;
  /** On an element's owner without a retry: the element's other owners. */
  byRetry?: Partial<Record<ElementRetry, Owner>>;
  /** The texts of the timers and listeners that it has set. */
  texts?: Set<string>;
  /** The element is a boundary, and the code is its content's rather than the boundary's own. */
  isContent?: boolean;
  /** For a task of `run`: the signal that this run of it was given. */
  signal?: AbortSignal;
  /** `ownedBy` named it. */
  isStated?: boolean;
  /** A callback that `ownedBy` wrapped for it has thrown. */
  hasThrown?: boolean;
}

export const newOwner = (element?: WeakRef<Element>, retry?: Retry): Owner => ({
  element,
  retry,
  runs: 0,
  isInside: false,
  signer: undefined,
  byRetry: undefined,
});

/** The owner in `ownedBy(null, …)`. */
export const NOBODY: Owner = { ...newOwner(), isStated: true };

const owners = new WeakMap<Element, Owner>();

export function ownerOf(element: Element, retry?: ElementRetry): Owner {
  let owner = owners.get(element);
  if (!owner) owners.set(element, (owner = newOwner(new WeakRef(element))));
  if (instances.size) noteInstance(element, owner);
  return retry ? ((owner.byRetry ??= {})[retry] ??= newOwner(owner.element, retry)) : owner;
}

export const elementOf = (owner: Owner | undefined): Element | undefined => owner?.element?.deref();

export function isScript(owner: Owner | undefined): boolean {
  const element = elementOf(owner);
  return !!element && tagOf(element) === 'script';
}

/*
 * One rule asks at each error for the other elements of a tag. Finding them takes a walk through
 * the whole page, so the list is kept, and each element joins it as its code runs.
 */

const instances = new Map<string, Set<Owner>>();

/** The lists would grow for ever. They are dropped once they have grown by the size of the page. */
let roomForInstances = 0;

function noteInstance(element: Element, owner: Owner): void {
  const known = instances.get(tagOf(element));
  if (!known || known.has(owner)) return;
  known.add(owner);
  if (--roomForInstances < 0) instances.clear();
}

/** The owners of all elements of `tag` in the page, and of some that are not in it. */
export function instancesOf(tag: string): Set<Owner> {
  if (!instances.has(tag)) {
    const all = elementsIn(member(document, 'documentElement'));
    const found = all.filter((each) => tagOf(each) === tag).map((each) => ownerOf(each));
    roomForInstances = all.length;
    instances.set(tag, new Set(found));
  }
  return instances.get(tag)!;
}

/*
 * Where an owner is.
 */

/** An owner outside every boundary is asked about at each call, since it may have been moved into one. */
export function isInside(owner: Owner | undefined): boolean {
  if (!owner || owner.isInside) return !!owner;
  return (owner.isInside = owner.isStated || mayBeInBoundary(elementOf(owner)));
}

/** Nodes that can neither be a boundary nor lead a child to one: most of any page. */
export const plainNodes = new WeakSet<Node>();

const DOCUMENT_NODE = 9;

const getParent = isBrowser && Object.getOwnPropertyDescriptor(Node.prototype, 'parentNode')!.get;

/**
 * True in a boundary, and for an element that is not in the page yet, which may land in one.
 * This is the walk of `findBoundary`, made quick because healthy code waits for it.
 */
export function mayBeInBoundary(node: Node | undefined): boolean {
  if (!getParent) return !isConnected(node) || !!findBoundary(node);
  while (node && !isBoundary(node)) {
    let parent: Element | null;
    while (plainNodes.has((parent = getParent.call(node))!)) node = parent!;
    if (parent) {
      const root = !isBoundary(parent) && shadowOf(parent);
      if (!root && !tagOf(parent)?.includes('-')) plainNodes.add(parent);
      node = (root && slotFor(node as Element, root)) || parent;
    } else if (node === document || nodeTypeOf(node) === DOCUMENT_NODE) {
      return false;
    } else {
      node = isFragment(node) ? node.host : undefined;
    }
  }
  return true;
}

const knownSlots = new WeakMap<ShadowRoot, Map<string, HTMLSlotElement | undefined>>();

/**
 * After a child is added to a host, reading `assignedSlot` makes the browser assign all of that
 * host's children again. Rows that are appended one by one would each pay for all, so we go by name.
 */
function slotFor(child: Element, root: ShadowRoot): Node | undefined {
  if (root.slotAssignment === 'manual') return parentOf(child);
  const name = member(child, 'slot');
  const known = knownSlots.get(root) ?? new Map();
  const last = known.get(name);
  if (last?.name === name && root.contains(last)) return last;
  const slot = [...root.querySelectorAll('slot')].find((each) => each.name === name);
  knownSlots.set(root, known.set(name, slot));
  return slot;
}

/** Where an owner's errors go: its boundary, or the element itself if that is in none. */
export function destinationOf(owner: Owner | undefined): Element | undefined {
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
