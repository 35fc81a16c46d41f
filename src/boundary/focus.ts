import { invoke, member } from '../dom/nodes.js';
import { elementsIn, innermost, pathOf } from '../routing/tree.js';
import { DRIVER, type Host } from './host.js';

/**
 * Takes the focus from failed content to the fallback and back. Focus elsewhere is left
 * alone. It never scrolls: a save may fail when the visitor is reading far below.
 */
export class FocusKeeper {
  readonly #boundary: Host;
  #returnTo?: Element;
  /** True while the focus is in the boundary, or was lost from there and has gone nowhere else. */
  #isOurs = false;

  constructor(boundary: Host) {
    this.#boundary = boundary;
  }

  /** Call as the state changes: React may unmount the focused element before the next update. */
  #note(): void {
    const active = this.#active();
    if (active) this.#isOurs = pathOf(active).includes(this.#boundary) || this.#isInPortal(active);
  }

  /** A reset that the visitor did not ask for passes on only a focus that the fallback has now. */
  noteReset(isAutomatic: boolean): void {
    if (isAutomatic) this.#isOurs = false;
    this.#note();
  }

  /** React removes the focused child before it tells of the error, so its adapter says `hadFocus`. */
  noteFailure(hadFocus?: boolean): void {
    if (hadFocus) this.#isOurs = true;
    this.#note();
    if (this.#isOurs) this.#returnTo ??= this.#active();
  }

  /** Call after each change to the fallback, which may have removed what had the focus. */
  toFallback(region: HTMLElement, isContentHidden: boolean): void {
    this.#note();
    if (!this.#isOurs) return;
    const active = this.#active();
    const elements = elementsIn(region);
    if (active && active !== region) {
      if (elements.includes(active) || this.#isInPortal(active)) return;
      // Content that stays on show keeps its focus, and where that goes next is up to the visitor.
      this.#isOurs = isContentHidden;
      if (!isContentHidden) return;
    }
    if (this.#focusFirst(elements)) return;
    // A fallback with no control takes the focus itself.
    for (const element of [...elements, region]) {
      invoke(element, 'setAttribute', 'tabindex', '-1');
      // WebKit's `focus()` does not notice that the region has a box now.
      invoke(element, 'getClientRects');
      if (this.#focusFirst([element])) return;
      invoke(element, 'removeAttribute', 'tabindex');
    }
  }

  /** Call after each healthy update, since an adapter may mount the content only after the reset. */
  toContent(slot: Element): void {
    if (this.#isOurs) this.#note();
    if (this.#isOurs) {
      const elements = this.#boundary[DRIVER]?.contentElements?.() ?? elementsIn(slot);
      // What had the focus may be gone, or there may have been nothing.
      const preferred = [this.#active(), this.#returnTo].filter((element) =>
        elements.includes(element!),
      );
      // If nothing takes the focus it stays ours, for the fallback that returns if the retry fails.
      this.#isOurs = !this.#focusFirst([...preferred, ...elements]);
    }
    this.#returnTo = undefined;
  }

  #focusFirst(elements: (Element | undefined)[]): boolean {
    return elements.some((element) => {
      if (!element) return false;
      // A component's own `focus()` may drop the options.
      member(element as HTMLElement, 'focus')?.call(element, { preventScroll: true });
      return element === this.#active();
    });
  }

  #isInPortal(element: Element): boolean {
    return !!this.#boundary[DRIVER]?.isInFallback?.(element);
  }

  /** The focused element, through shadow roots. */
  #active(): Element | undefined {
    const page = this.#boundary.ownerDocument;
    const active = innermost(page, 'activeElement');
    return active === member(page, 'body') ? undefined : active;
  }
}
