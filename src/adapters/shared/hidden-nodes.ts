import { isBrowser } from '../../dom/built-ins.js';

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
