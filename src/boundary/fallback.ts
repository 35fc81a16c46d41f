import { html, nothing, render, type TemplateResult } from 'lit';
import type { ErrorInfo } from '../routing/failure.js';
import { handOver } from '../routing/hand-over.js';
import { findBoundary, isElement, pathOf } from '../routing/tree.js';
import type { ErrorBoundaryElement } from './error-boundary-element.js';
import type { BoundaryErrorDetail } from './events.js';
import { fillPlaceholders } from './placeholders.js';
import { toFunction } from './settings.js';
import { isUsableTemplate } from './templates.js';
import { warnOnce } from './warn.js';

/** What `fallbackRender` is called with, and what a `fallback-element` gets as properties. */
export interface FallbackProps {
  error: unknown;
  info: ErrorInfo;
  params: unknown;
  reset: (...args: unknown[]) => void;
}

/** Returns a string, which is shown as text, a Node or a Lit template. */
export type FallbackRender = (
  props: FallbackProps,
) => string | Node | TemplateResult | null | undefined;

/** The slot of what we build. That stands in the light DOM, where the page's CSS reaches it. */
export const BUILT_SLOT = 'boundary-fallback';

/**
 * The fallback for one error. Its slots exist only as long as it does, so the
 * `slot="fallback"` children of a healthy boundary have nowhere to show.
 */
export class Fallback {
  readonly alert: HTMLElement;
  readonly caught: BoundaryErrorDetail;
  readonly #boundary: ErrorBoundaryElement;
  readonly #container: HTMLElement;
  /** The function, class or template that the container was built from. */
  #recipe?: unknown;
  #node?: Node;
  #isBroken?: boolean;

  constructor(boundary: ErrorBoundaryElement, caught: BoundaryErrorDetail) {
    const page = boundary.ownerDocument;
    this.#boundary = boundary;
    this.caught = caught;
    this.#container = page.createElement('div');
    this.#container.slot = BUILT_SLOT;
    this.#container.style.display = 'contents';
    this.alert = page.createElement('div');
    this.alert.setAttribute('role', 'alert');
    this.alert.addEventListener('slotchange', () => boundary.requestUpdate());
    // On the host, because happy-dom sends no event through a slot.
    boundary.addEventListener('click', resetOnClick);
    boundary.renderRoot.append(this.alert);
    this.#renderSlots(false, false);
  }

  /** Shows the first kind of fallback that exists. `rebuild` says that its input has changed. */
  update(rebuild: boolean): void {
    const boundary = this.#boundary;
    const slotted = this.alert.querySelector('slot')!.assignedNodes({ flatten: true });
    const renderer = toFunction(boundary, 'fallbackRender', boundary.fallbackRender);
    const elementClass = renderer ? undefined : this.#elementClass();
    const custom = renderer ?? elementClass;
    const template = custom ? undefined : slotted.find((node) => isUsableTemplate(boundary, node));
    const recipe = custom ?? template;

    if (rebuild || recipe !== this.#recipe) {
      if (recipe !== this.#recipe) this.#node = undefined;
      this.#recipe = recipe;
      this.#build((props) => {
        if (renderer) return renderer(props);
        // `new` throws to us, where `createElement` would report and return a dead element.
        if (elementClass) return Object.assign((this.#node ??= new elementClass()), props);
        return (this.#node ??= template?.content.cloneNode(true));
      });
    }

    const hasSlotted = slotted.some((node) => (node as Element).localName !== 'template');
    const showsDefault = this.#isBroken || !(recipe || hasSlotted);
    this.#renderSlots(!!custom, showsDefault);
    // A framework that replaces the boundary's children takes the container with them.
    if (!recipe || showsDefault) this.#container.remove();
    else if (!this.#container.parentNode) boundary.append(this.#container);
    fillPlaceholders(boundary, this.alert, this.caught.error);
  }

  /** A `fallback-element` may throw later, as it connects or renders. The default then takes its place. */
  noteBroken(child: Node): void {
    if (child !== this.#container) return;
    this.#isBroken = true;
    this.#boundary.requestUpdate();
  }

  remove(): void {
    // This disconnects the async directives of a Lit template.
    render(nothing, this.#container);
    this.#container.remove();
    this.alert.remove();
    this.#boundary.removeEventListener('click', resetOnClick);
  }

  #elementClass(): CustomElementConstructor | undefined {
    const tag = this.#boundary.fallbackElement;
    if (!tag) return undefined;
    const elementClass = customElements.get(String(tag).trim().toLowerCase());
    if (!elementClass) {
      warnOnce(
        this.#boundary,
        `fallback-element="${String(tag)}" is not a defined custom element.`,
      );
    }
    return elementClass;
  }

  #build(make: (props: FallbackProps) => unknown): void {
    const boundary = this.#boundary;
    const reset = (...args: unknown[]): void => boundary.reset(...args);
    this.#isBroken = false;
    try {
      render(make({ ...this.caught, params: boundary.params, reset }), this.#container);
    } catch (error) {
      this.#isBroken = true;
      handOver({ error, source: 'render', path: pathOf(boundary), log: true });
    }
  }

  #renderSlots(hidesSlotted: boolean, showsDefault: boolean): void {
    // prettier-ignore
    const standard = html`<div part="fallback"><span part="message"><slot name="message">Something went wrong.</slot></span><button part="retry" type="button" data-boundary-reset><slot name="retry">Try again</slot></button></div>`;
    // prettier-ignore
    const slots = html`<slot name="fallback" ?hidden=${hidesSlotted}></slot><slot name=${BUILT_SLOT}></slot>${showsDefault ? standard : nothing}`;
    render(slots, this.alert);
  }
}

function resetOnClick(this: ErrorBoundaryElement, event: Event): void {
  const button = event
    .composedPath()
    .find((node): node is Element => isElement(node) && node.hasAttribute('data-boundary-reset'));
  if (findBoundary(button) !== this) return;
  // A button with no `type` would submit its form.
  event.preventDefault();
  this.reset();
}
