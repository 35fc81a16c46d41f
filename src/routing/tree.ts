import { WeakMap } from '../dom/built-ins.js';
import { isBoundary } from './boundary.js';
import { invoke, isFragment, isNode, member, tagOf } from '../dom/nodes.js';
import type { BoundaryElement } from './failure.js';

const closedRoots = new WeakMap<Node, ShadowRoot>();

/** Lets the walks below pass through `root`, even if it is closed. */
export function rememberRoot(root: ShadowRoot): void {
  if (root.mode === 'closed') closedRoots.set(root.host, root);
}

/** A closed root around a boundary would hide it from the nodes that are slotted into it. */
export function rememberRootsAround(node: Node): void {
  const root = invoke(node, 'getRootNode');
  if (!isFragment(root) || !root.host) return;
  rememberRoot(root);
  rememberRootsAround(root.host);
}

export const shadowOf = (node: Node): ShadowRoot | undefined =>
  member(node as Element, 'shadowRoot') ?? closedRoots.get(node);

/** The parent node, or a shadow root's host. */
export const treeParentOf = (node: Node): Node | undefined =>
  member(node, 'parentNode') ?? (isFragment(node) ? node.host : undefined);

const setAsideIn = new WeakMap<Node, () => Node | undefined>();

/** Says that `fragment` holds content which is out of the document, and still counts as inside `parent()`. */
export function setAside(fragment: DocumentFragment, parent: () => Node | undefined): void {
  setAsideIn.set(fragment, parent);
}

/** The parent as the page is laid out. A boundary's own slots are passed over. */
export function parentOf(node: Node): Node | undefined {
  const parent = treeParentOf(node);
  if (!parent || isBoundary(parent)) return parent;
  if (setAsideIn.has(parent)) return setAsideIn.get(parent)!();
  // `assignedSlot` is null for a slot in a closed root.
  for (const slot of closedRoots.get(parent)?.querySelectorAll('slot') ?? []) {
    if (slot.assignedNodes().includes(node)) return slot;
  }
  return member(node as Element, 'assignedSlot') ?? parent;
}

export const PLACE: unique symbol = Symbol.for('error-boundary-element.place');
export const CODE: unique symbol = Symbol.for('error-boundary-element.code');

/**
 * A React or Vue component has no element of its own to be blamed. A stand-in is an element that
 * takes that part for it. It is never in the page, and is asked where the component stands.
 */
export interface StandIn extends Element {
  /** The path of the component's errors. Empty once that has unmounted. */
  [PLACE](): Node[];
  /** The functions that define the component. */
  [CODE](): unknown[];
}

export const isStandIn = (node: Node | null | undefined): node is StandIn =>
  !!node && PLACE in node;

/** `node` and everything around it, innermost first. */
export function pathOf(node: Node | null | undefined): Node[] {
  if (isStandIn(node)) return node[PLACE]();
  const path: Node[] = [];
  for (; node; node = parentOf(node)) path.push(node);
  return path;
}

/** Not `children`, which is a common name for a component's own property. */
export function* childrenOf(parent: ParentNode): Generator<Element> {
  let child = member(parent, 'firstElementChild');
  for (; child; child = member(child, 'nextElementSibling')) yield child;
}

/** The elements laid out inside `parent`, in order, through shadow roots and slots. */
export function elementsIn(parent: ParentNode, found: Element[] = []): Element[] {
  const assigned =
    tagOf(parent as Element) === 'slot' && (parent as HTMLSlotElement).assignedElements?.();
  for (const child of assigned && assigned[0] ? assigned : childrenOf(shadowOf(parent) ?? parent)) {
    found.push(child);
    elementsIn(child, found);
  }
  return found;
}

/**
 * Finds the nearest boundary around `node`, through shadow roots and slots.
 * As with `closest`, a boundary finds itself.
 */
export function findBoundary(node: Node | null | undefined): BoundaryElement | null {
  let found = isNode(node) ? node : undefined;
  if (isStandIn(found)) found = pathOf(found).find(isBoundary);
  while (found && !isBoundary(found)) found = parentOf(found);
  return (found as BoundaryElement | undefined) ?? null;
}

/** The members by which a document names its one element of a kind. */
export type Spotlight =
  'activeElement' | 'fullscreenElement' | 'pointerLockElement' | 'pictureInPictureElement';

/** The element that has the focus, say. The document itself names only the outermost shadow host. */
export function innermost(
  root: DocumentOrShadowRoot | undefined,
  key: Spotlight,
): Element | undefined {
  const element = root && member(root, key);
  return element ? (innermost(shadowOf(element), key) ?? element) : undefined;
}
