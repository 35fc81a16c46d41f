import { Object, String } from '../../dom/built-ins.js';
import { classesFor, create } from '../../dom/document.js';
import { isElement, matches, member } from '../../dom/nodes.js';
import { handOver } from '../../routing/hand-over.js';
import { report, warnOnce } from '../../routing/report.js';
import { elementsIn, findBoundary, pathOf, shadowOf } from '../../routing/tree.js';
import { isTemplate, isUsableTemplate } from '../content/templates.js';
import type { BoundaryErrorDetail } from '../events.js';
import { DRIVER, type FallbackProps, type Host } from '../host.js';
import { toFunction } from '../settings.js';
import { BUILT_SLOT, FallbackContainer, removeCopiedContainers } from './container.js';
import { chooseRole, fillPlaceholders } from './decoration.js';
import { createDefaultFallback, pageDefault, type FallbackTexts } from './default.js';

/** The changes within a fallback that may give it a role, or empty a placeholder. */
const CHANGES: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributeFilter: ['role', 'aria-live', 'data-boundary-error'],
};

/**
 * The fallback for one error. Its slots exist only as long as it does, so the
 * `slot="fallback"` children of a healthy boundary have nowhere to show.
 */
export class Fallback {
  /** Stands around the fallback, in the boundary's shadow root. */
  readonly region: HTMLElement;
  readonly caught: BoundaryErrorDetail;
  readonly #boundary: Host;
  readonly #observer: MutationObserver;
  readonly #authorSlot: HTMLSlotElement;
  /** An automatic retry has failed, and a screen reader need not say the same again. */
  readonly #isQuiet: boolean;
  /** Our default fallback, and the page's texts that it was built with. */
  #default?: HTMLElement;
  #texts?: FallbackTexts;
  #container: FallbackContainer;
  /** What the container was built from: a function, a class, or a template's markup, which a morph may rewrite. */
  #recipe?: unknown;
  /** The recipes that have thrown. The default takes their place. */
  #broken: unknown[] = [];
  #node?: Node;

  constructor(boundary: Host, caught: BoundaryErrorDetail, isQuiet: boolean) {
    this.#isQuiet = isQuiet;
    this.#boundary = boundary;
    this.caught = caught;
    this.#container = new FallbackContainer(boundary);
    this.#observer = new (classesFor(boundary).MutationObserver)(() => this.#decorate());
    this.#authorSlot = create(boundary, 'slot', { name: 'fallback' });
    const builtSlot = create(boundary, 'slot', { name: BUILT_SLOT });
    this.region = create(boundary, 'div', {}, this.#authorSlot, builtSlot);
    this.region.addEventListener('slotchange', () => boundary.requestUpdate());
    // On the host, because happy-dom sends no event through a slot.
    boundary.addEventListener('click', resetOnClick);
    boundary.renderRoot.append(this.region);
  }

  /** Shows the first kind of fallback that exists. `rebuild` says that its input has changed. */
  update(rebuild: boolean): void {
    const boundary = this.#boundary;
    const slotted = this.#authorSlot.assignedNodes({ flatten: true });
    const renderer = toFunction(boundary, 'fallbackRender', boundary.fallbackRender);
    const elementClass = renderer ? undefined : this.#elementClass();
    const custom = renderer ?? elementClass;
    const template = custom ? undefined : slotted.find((node) => isUsableTemplate(boundary, node));
    const own = custom ?? template?.outerHTML;
    const { render, texts } = pageDefault();
    if (rebuild) this.#broken = [];
    const needsDefault = own
      ? this.#broken.includes(own)
      : slotted.every(isTemplate) && !boundary[DRIVER]?.hasFallback?.();
    const recipe = !needsDefault ? own : this.#broken.includes(render) ? undefined : render;
    const isNew = recipe !== this.#recipe || !this.#container.isIntact;

    if (isNew) {
      this.#container.dispose();
      this.#container = new FallbackContainer(boundary);
      this.#node = undefined;
      this.#recipe = recipe;
    }
    if (recipe && (isNew || rebuild)) {
      const props = this.#props();
      try {
        let value: unknown;
        if (needsDefault) value = render!(props);
        else if (renderer) value = renderer(props);
        // `new` throws to us, where `createElement` would report and return a dead element.
        else if (elementClass) value = Object.assign((this.#node ??= new elementClass()), props);
        else value = this.#node ??= template!.content.cloneNode(true);
        this.#container.render(value);
      } catch (error) {
        this.#broken.push(recipe);
        // The page's default would throw in each boundary further out as well.
        if (needsDefault) report(error);
        else handOver({ error, source: 'render', path: pathOf(boundary), log: true });
        return this.update(false);
      }
    }

    this.#authorSlot.hidden = !!custom;
    this.#showDefault(needsDefault && !recipe, texts);
    const { element } = this.#container;
    removeCopiedContainers(boundary, element);
    if (!recipe) this.#container.detach();
    // A framework that replaces the boundary's children takes the container with them.
    else if (element.parentNode !== boundary) boundary.append(element);
    this.#decorate();
  }

  /** An element in the container may throw later, as it connects or renders. True if it is the page's default. */
  noteBroken(child: Node): boolean {
    if (child !== this.#container.element) return false;
    this.#broken.push(this.#recipe);
    this.#boundary.requestUpdate();
    return this.#recipe === pageDefault().render;
  }

  remove(): void {
    this.#observer.disconnect();
    this.#container.dispose();
    this.region.remove();
    this.#boundary.removeEventListener('click', resetOnClick);
  }

  /**
   * Gives the fallback its role and the error's text, now and whenever it changes.
   * A Lit element renders its own role a moment later, and a morph empties placeholders.
   */
  #decorate(): void {
    this.#observer.disconnect();
    if (!this.#isQuiet) chooseRole(this.#boundary, this.region);
    fillPlaceholders(this.#boundary, this.region, this.caught.error);
    for (const element of elementsIn(this.region)) {
      // The light DOM is no descendant of the region, and a subtree ends at each shadow root.
      const roots = [member(element, 'assignedSlot') && element, shadowOf(element)];
      for (const root of roots) if (root) this.#observer.observe(root, CHANGES);
    }
  }

  #elementClass(): CustomElementConstructor | undefined {
    const tag = this.#boundary.fallbackElement;
    if (!tag) return undefined;
    // A polyfill may have replaced the registry since our load.
    const elementClass = globalThis.customElements.get(String(tag).trim().toLowerCase());
    if (!elementClass) {
      warnOnce(
        this.#boundary,
        `fallback-element="${String(tag)}" is not a defined custom element.`,
      );
    }
    return elementClass;
  }

  #props(): FallbackProps {
    const boundary = this.#boundary;
    const { params, retryCount } = boundary;
    return { ...this.caught, params, retryCount, reset: (...args) => boundary.reset(...args) };
  }

  #showDefault(isShown: boolean, texts: FallbackTexts | undefined): void {
    if (!isShown || texts !== this.#texts) this.#default?.remove();
    this.#texts = texts;
    if (isShown && !this.#default?.parentNode)
      this.region.append((this.#default = createDefaultFallback(this.#boundary, texts)));
  }
}

function resetOnClick(this: Host, event: Event): void {
  const button = event
    .composedPath()
    .find((node): node is Element => isElement(node) && matches(node, '[data-boundary-reset]'));
  if (findBoundary(button) !== this) return;
  // A button with no `type` would submit its form.
  event.preventDefault();
  this.reset();
}
