import type { ErrorBoundaryElement } from '../boundary/error-boundary-element.js';
import { OFFER } from './failure.js';

const closedRoots = new WeakMap<Node, ShadowRoot>();

// `nodeType` holds for nodes of other frames, where `instanceof` does not.
export const isElement = (node: unknown): node is Element => (node as Node | null)?.nodeType === 1;

// A custom element may have its own `matches` or `closest`, and a form's fields hide them by name.
export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

export const closest = (element: Element, selector: string): Element | null =>
  Element.prototype.closest.call(element, selector);

export const isBoundary = (node: object): node is ErrorBoundaryElement => OFFER in node;

/** Lets the walks below pass through `root`, even if it is closed. */
export function rememberRoot(root: ShadowRoot): void {
  if (root.mode === 'closed') closedRoots.set(root.host, root);
}

/** A closed root around a boundary would hide it from the nodes that are slotted into it. */
export function rememberRootsAround(node: Node): void {
  const root = node.getRootNode() as ShadowRoot;
  if (root.nodeType !== 11 || !root.host) return;
  rememberRoot(root);
  rememberRootsAround(root.host);
}

export const shadowOf = (node: Node): ShadowRoot | undefined =>
  (node as Element).shadowRoot ?? closedRoots.get(node);

/** The parent node, or a shadow root's host. */
export const treeParentOf = (node: Node): Node | undefined =>
  node.nodeType === 11 ? (node as ShadowRoot).host : (node.parentNode ?? undefined);

/** The parent as the page is laid out. A boundary's own slots are passed over. */
export function parentOf(node: Node): Node | undefined {
  const parent = treeParentOf(node);
  if (!parent || isBoundary(parent)) return parent;
  // `assignedSlot` is null for a slot in a closed root.
  for (const slot of closedRoots.get(parent)?.querySelectorAll('slot') ?? []) {
    if (slot.assignedNodes().includes(node)) return slot;
  }
  return (node as Element).assignedSlot ?? parent;
}

/** `node` and everything around it, innermost first. */
export function pathOf(node: Node | null | undefined): Node[] {
  const path: Node[] = [];
  for (; node; node = parentOf(node)) path.push(node);
  return path;
}

/** Not `children`, which is a common name for a form's field and for a component's property. */
function* childrenOf(parent: ParentNode): Generator<Element> {
  for (let child = parent.firstElementChild; child; child = child.nextElementSibling) yield child;
}

/** The elements laid out inside `parent`, in order, through shadow roots and slots. */
export function elementsIn(parent: Element, found: Element[] = []): Element[] {
  const assigned = parent.localName === 'slot' && (parent as HTMLSlotElement).assignedElements?.();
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
export function findBoundary(node: Node | null | undefined): ErrorBoundaryElement | null {
  while (node?.nodeType && !isBoundary(node)) node = parentOf(node);
  return node?.nodeType ? (node as ErrorBoundaryElement) : null;
}
