import { render, type RootPart } from 'lit';
import { create, remove } from '../../dom/document.js';
import { isNode, matches } from '../../dom/nodes.js';

/** The slot of what we build. That stands in the light DOM, where the page's CSS reaches it. */
export const BUILT_SLOT = 'boundary-fallback';

/** The child of a boundary that holds a fallback which we built. */
export class FallbackContainer {
  readonly element: HTMLElement;
  #part?: RootPart;
  #value?: unknown;

  constructor(boundary: Element) {
    this.element = create(boundary, 'div', { slot: BUILT_SLOT });
    this.element.style.display = 'contents';
  }

  /**
   * Turbo and htmx can morph a page: they edit its nodes in place until these match new markup.
   * A morph may reuse our `<div>` for one of the server's, and the element is then the page's.
   */
  get isTaken(): boolean {
    return this.element.slot !== BUILT_SLOT;
  }

  /** False once a morph has rewritten the element, which drops the comment that Lit renders by. */
  get isIntact(): boolean {
    return !this.isTaken && (!this.#part || this.#part.startNode?.parentNode === this.element);
  }

  /** Text and nodes go in without lit-html, which calls members of `document` that markup can hide. */
  render(value: unknown): void {
    if (this.#part) {
      render(value, this.element);
    } else if (value == null || typeof value === 'string' || isNode(value)) {
      // Inserting the same `fallback-element` again would disconnect it.
      if (value !== this.#value) this.element.replaceChildren(...(value ? [value] : []));
      this.#value = value;
    } else {
      this.element.replaceChildren();
      this.#part = render(value, this.element);
    }
  }

  detach(): void {
    if (!this.isTaken) this.element.remove();
  }

  dispose(): void {
    // This ends the async directives of a Lit template.
    this.#part?.setConnected(false);
    this.detach();
  }
}

/** Removes the containers that came with cloned or saved markup. Their buttons would be dead. */
export function removeCopiedContainers(boundary: Element, own?: Element): void {
  for (const child of [...boundary.children]) {
    if (child !== own && matches(child, `[slot=${BUILT_SLOT}]`)) remove(child);
  }
}
