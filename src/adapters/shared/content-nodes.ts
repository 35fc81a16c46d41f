import { elementsIn } from '../../routing/tree.js';

/** The outermost DOM nodes of a boundary's children. */
export interface ContentNodes {
  /** Those that stand where the boundary does. */
  inPlace: Node[];
  /** Those that a portal or a `<Teleport>` has put elsewhere. */
  elsewhere: Node[];
}

const DIALOG = 'dialog,[role=dialog],[role=alertdialog]';
/** These lock the page only as popups, which stand in a portal. In place, one is a sidebar or a list. */
const POPUP = '[role=menu],[role=listbox]';

/** The nodes that the adapter must hide by itself. */
export function nodesToHide(nodes: ContentNodes | undefined, hasWrapper: boolean): Node[] {
  if (!nodes) return [];
  return hasWrapper ? nodes.elsewhere : [...nodes.inPlace, ...nodes.elsewhere];
}

/**
 * False if the children must unmount rather than hide. A library's open dialog locks the page's
 * scrolling or clicks until it unmounts, and nobody could close it once it is hidden.
 */
export function canHide(nodes: ContentNodes | undefined, hasWrapper: boolean): boolean {
  if (!nodes) return hasWrapper;
  // The element ends the modal state of what lies in its slot, but not of these.
  if (elementsOf(nodesToHide(nodes, hasWrapper)).some(isModal)) return false;
  if (!isPageLocked(nodes)) return true;
  return !showsAny(nodesToHide(nodes, false), DIALOG) && !showsAny(nodes.elsewhere, POPUP);
}

const elementsOf = (nodes: Node[]): Element[] =>
  nodes.filter((node) => node instanceof Element).flatMap((top) => [top, ...elementsIn(top)]);

const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

const isModal = (element: Element): boolean =>
  element === document.fullscreenElement ||
  (matches(element, 'dialog[open]') && matches(element, ':modal'));

const showsAny = (nodes: Node[], selector: string): boolean =>
  elementsOf(nodes).some((each) => matches(each, selector) && each.getClientRects().length > 0);

function isPageLocked({ inPlace }: ContentNodes): boolean {
  const styles = [document.documentElement, document.body].map((root) => getComputedStyle(root));
  return (
    styles.some((style) => style.overflowY === 'hidden' || style.pointerEvents === 'none') ||
    !!inPlace[0]?.parentElement?.closest('[inert],[aria-hidden=true]')
  );
}

/** All the elements of the children, in order. */
export const elementsOfContent = (nodes: ContentNodes | undefined): Element[] =>
  elementsOf(nodesToHide(nodes, false));
