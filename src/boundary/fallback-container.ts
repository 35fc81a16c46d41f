import { render, type RootPart } from 'lit';

/** The slot of what we build. That stands in the light DOM, where the page's CSS reaches it. */
export const BUILT_SLOT = 'boundary-fallback';

/** The child of a boundary that holds a fallback which we built. */
export class FallbackContainer {
  readonly element: HTMLElement;
  #part?: RootPart;

  constructor(page: Document) {
    this.element = page.createElement('div');
    this.element.slot = BUILT_SLOT;
    this.element.style.display = 'contents';
  }

  /** A morph reuses any `<div>` for a `<div>` of the server's. The element is then the page's. */
  get isTaken(): boolean {
    return this.element.slot !== BUILT_SLOT;
  }

  /** False once a morph has rewritten the element, which drops the comment that Lit renders by. */
  get isIntact(): boolean {
    return !this.isTaken && (!this.#part || this.#part.startNode?.parentNode === this.element);
  }

  render(value: unknown): void {
    this.#part = render(value, this.element);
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
    if (child !== own && child.getAttribute('slot') === BUILT_SLOT) child.remove();
  }
}
