import { isBrowser } from '../../dom/built-ins.js';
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

/** Undoes the hiding of one node. */
type Reveal = () => void;

/** A `<dialog>` that opens adds no node, but the adapter must hear of it. */
const ALL_CHILDREN = { childList: true, subtree: true, attributeFilter: ['open'] };

/**
 * Means `none`, but is not what React's Suspense writes. So a node that Suspense has hidden after
 * us is left for React to reveal. jsdom would not resolve the variable.
 */
const NONE = isBrowser ? 'var(--error-boundary-hidden, none)' : 'none';

const isText = (node: Node): node is Text => node.nodeType === Node.TEXT_NODE;

/**
 * Hides the children that the element's slot cannot hide: those in a portal, and all of them if
 * there is no wrapper. They are still mounted, so they are hidden again whenever they render.
 */
export class HiddenNodes {
  readonly #find: () => Node[];
  readonly #hidden = new Map<Node, Reveal>();
  #observer?: MutationObserver;

  constructor(find: () => Node[]) {
    this.#find = find;
  }

  set isOn(isOn: boolean) {
    if (isOn === !!this.#observer) return;
    this.#forgetOldText(this.#observer?.takeRecords() ?? []);
    this.#observer?.disconnect();
    this.#observer = isOn ? new MutationObserver(this.#onChange) : undefined;
    this.#observer?.observe(document, ALL_CHILDREN);
    this.#hide(isOn ? this.#find() : []);
  }

  /** Stops, and reveals nothing. */
  abandon(): void {
    this.#hidden.clear();
    this.isOn = false;
  }

  readonly #onChange = (records: MutationRecord[]): void => {
    this.#forgetOldText(records);
    this.#hide(this.#find());
  };

  /** The framework may have emptied a text that we had blanked, and the old one must not come back. */
  #forgetOldText(records: MutationRecord[]): void {
    for (const { type, target } of records) {
      if (type === 'characterData') this.#hidden.delete(target);
    }
  }

  #hide(nodes: Node[]): void {
    const wanted = new Set(nodes);
    for (const [node, reveal] of this.#hidden) {
      if (wanted.has(node)) continue;
      if (isHidden(node)) reveal();
      this.#hidden.delete(node);
    }
    for (const node of nodes) {
      if (!isHidden(node)) this.#hidden.set(node, isText(node) ? blank(node) : undisplay(node));
      this.#observer?.observe(node, { attributeFilter: ['style'], characterData: true });
      // The observer of the document does not see into a shadow root or a frame.
      if (node.isConnected) this.#observer?.observe(node.getRootNode(), ALL_CHILDREN);
    }
    this.#observer?.takeRecords();
  }
}

function isHidden(node: Node): boolean {
  if (isText(node)) return !node.data;
  const { style } = node as Partial<HTMLElement>;
  return (
    !style || ([NONE, 'none'].includes(style.display) && !!style.getPropertyPriority('display'))
  );
}

function blank(text: Text): Reveal {
  const { data } = text;
  text.data = '';
  return () => (text.data = data);
}

function undisplay(node: Node): Reveal {
  const element = node as HTMLElement;
  const { style } = element;
  const before = [style.display, style.getPropertyPriority('display')] as const;
  style.setProperty('display', NONE, 'important');
  return () => {
    if (style.display !== NONE) return;
    style.setProperty('display', ...before);
    if (element.getAttribute('style') === '') element.removeAttribute('style');
  };
}
