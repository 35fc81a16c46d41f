import { elementsIn, pathOf, shadowOf } from '../routing/tree.js';

/** Takes the focus from failed content to the fallback and back. Focus elsewhere is left alone. */
export class FocusKeeper {
  readonly #boundary: Element;
  #returnTo?: Element;
  /** True while the focus is in the boundary, or was lost from there and has gone nowhere else. */
  #isOurs = false;

  constructor(boundary: Element) {
    this.#boundary = boundary;
  }

  /** Call as the state changes: React may unmount the focused element before the next update. */
  note(): void {
    const active = this.#active();
    if (active) this.#isOurs = pathOf(active).includes(this.#boundary);
  }

  noteFailure(): void {
    this.note();
    if (this.#isOurs) this.#returnTo ??= this.#active();
  }

  /** Call after each change to the fallback, which may have removed what had the focus. */
  toFallback(alert: HTMLElement, isNew: boolean): void {
    this.note();
    const active = this.#active();
    if (!this.#isOurs || !(isNew || !active || active === alert)) return;
    const elements = elementsIn(alert);
    if (this.#focusFirst(elements)) return;
    // A fallback with no control takes the focus itself.
    for (const element of [...elements, alert]) {
      element.setAttribute('tabindex', '-1');
      // WebKit's `focus()` does not notice that the alert has a box now.
      element.getClientRects();
      if (this.#focusFirst([element])) return;
      element.removeAttribute('tabindex');
    }
  }

  /** Call after each healthy update, since an adapter may mount the content only after the reset. */
  toContent(slot: Element): void {
    if (this.#isOurs) this.note();
    if (this.#isOurs) {
      const elements = elementsIn(slot);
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
      const target = element as HTMLElement | undefined;
      if (typeof target?.focus === 'function') target.focus();
      return element && element === this.#active();
    });
  }

  /** The focused element, through shadow roots. */
  #active(): Element | undefined {
    const page = this.#boundary.ownerDocument;
    let active: Element | undefined;
    for (let next = page.activeElement; next; next = shadowOf(next)?.activeElement ?? null) {
      active = next;
    }
    return active === page.body ? undefined : active;
  }
}
