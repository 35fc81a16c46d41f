import { ReactiveElement, unsafeCSS, type PropertyDeclarations, type PropertyValues } from 'lit';
import { create, isParsing, listen } from '../dom/document.js';
import { invoke, matches, member } from '../dom/nodes.js';
import { BREAK, OFFER, OVERHEAR, RESET } from '../routing/boundary.js';
import { updateCatchAll } from '../routing/catch-all.js';
import type { ErrorInfo, Failure } from '../routing/failure.js';
import { report } from '../routing/report.js';
import { rememberRootsAround } from '../routing/tree.js';
import { CHART_BOX, hasChart, pointChartToBox } from './content/charts.js';
import { onDispatchedError, onFailedLoad } from './content/error-events.js';
import { keepSilent } from './content/hiding.js';
import { putBack } from './content/parking.js';
import { buildTemplates } from './content/templates.js';
import type { BoundaryErrorDetail, BoundaryResetDetail } from './events.js';
import { FailureState, HAS_ERROR } from './failure-state.js';
import { removeCopiedContainers } from './fallback/container.js';
import { DRIVE, DRIVER, type Caught, type Driver, type Host } from './host.js';
import { toFunction } from './settings.js';

// These are minified by hand, since no build step looks inside the string.
// The region around the fallback needs a box only when it must take the focus itself.
// `content/charts.ts` says when the host takes a box.
// A hidden slot hides its content anyway, but Testing Library asks only the content's own style.
const styles = unsafeCSS(
  ':host,:host>div:not([tabindex]){display:contents}:host([data-boundary-box]){display:block;width:100%;height:100%;min-width:0;min-height:0}:host([hidden]),[hidden]{display:none}[hidden]::slotted(*){display:none!important}[part=fallback]{display:flex;flex-wrap:wrap;align-items:center;gap:.5em 1em;padding:.75em 1em;border:1px solid;border-radius:.375em}button{font:inherit;color:inherit;background:none;padding:.25em .75em;border:1px solid;border-radius:.375em;cursor:pointer}',
);

/** The key of what a boundary keeps from its first error on. */
export const STATE: unique symbol = Symbol();

/** Follows the `has-error` attribute, so that an update corrects it whenever the page changes it. */
const MARK = Symbol();

/** The side of the element that the browser, Lit and routing call. Its subclass is the public API. */
export abstract class BoundaryBase extends ReactiveElement {
  /** @internal */
  static override styles = styles;

  /**
   * A retry that fails asks for an update from within one, which Lit's development build warns of.
   * @internal
   */
  static override enabledWarnings = [];

  /** @internal */
  static override properties: PropertyDeclarations = { [MARK]: { attribute: HAS_ERROR } };

  abstract readonly hasError: boolean;
  abstract readonly catchAll: boolean;
  abstract readonly stopPropagation: boolean;

  /** The slot of the content. */
  #slot?: HTMLSlotElement;
  /** @internal */
  declare [STATE]?: FailureState;
  /** @internal */
  declare [DRIVER]?: Driver;

  constructor() {
    super();
    listen(this, 'error', onDispatchedError);
    listen(this, 'unhandledrejection', onDispatchedError);
    if (hasChart(this)) this.setAttribute(CHART_BOX, '');
  }

  /** @internal */
  override toString(): string {
    return pointChartToBox(this) ?? super.toString();
  }

  /** @internal */
  [OFFER](this: BoundaryBase & Host, failure: Failure, info: ErrorInfo): boolean {
    const detail = { error: failure.error, info };
    if (!accepts(this, detail)) return false;
    (this[STATE] ??= new FailureState(this)).fail(failure, detail);
    return true;
  }

  /** @internal */
  [OVERHEAR](event: Event): void {
    if (event.type === 'error') onFailedLoad.call(this, event);
    else keepSilent.call(this.#slot, event);
  }

  /** @internal */
  [BREAK](child: Node): boolean | undefined {
    return this[STATE]?.noteBroken(child);
  }

  /** @internal */
  [RESET](detail: BoundaryResetDetail): void {
    this[STATE]?.reset(detail);
  }

  /** @internal */
  [DRIVE](driver: Driver): Caught[] {
    this[DRIVER] = driver;
    // Lit runs no update before an element connects, which that of an unwrapped boundary never does.
    if (!this.hasUpdated) {
      this.enableUpdating(true);
      this.performUpdate();
    }
    if (this.hasError) this.requestUpdate();
    return [...(this[STATE]?.recent ?? [])];
  }

  /** @internal */
  override connectedCallback(): void {
    rememberRootsAround(this);
    super.connectedCallback();
    // A child may fail as soon as it connects, and `shouldCatch` must be in force by then. Lit
    // applies a property that was set before the upgrade only in the first update.
    if (this.hasUpdated) this.#syncContent();
    else this.performUpdate();
    updateAfterParsing(this);
    updateCatchAll(this);
    // The page's default fallback may have changed while it was away.
    if (this.hasError) this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this[STATE]?.followPage();
    updateCatchAll(this);
  }

  /** @internal */
  adoptedCallback(): void {
    restoreStyles(this.shadowRoot);
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.prepend((this.#slot = create(this, 'slot')));
    // A clone of a failed boundary starts healthy, so the copy of its fallback must go.
    if (this.hasAttribute(HAS_ERROR)) removeCopiedContainers(this);
    return root;
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    // A morph strips the attribute, and `cloneNode` copies it without the error.
    this.toggleAttribute(HAS_ERROR, this.hasError);
    if (this[STATE]) this[STATE].update(this.#slot!, changed.has('params'));
    else showContent(this);
  }

  /** @internal */
  protected override scheduleUpdate(): void {
    // Lit calls this a microtask after the boundary has connected. If we listened sooner, each mount
    // would pay for a `slotchange` that only tells of the first children.
    listen(this.#slot!, 'slotchange', this.#onSlotChange);
    // The first update ran early, as the boundary connected. A script may have added a template since.
    if (this.isUpdatePending) this.performUpdate();
    else this.#syncContent();
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    // A retry that fails at once takes a second update to show the fallback again.
    while (!(await super.getUpdateComplete()));
    return true;
  }

  readonly #onSlotChange = (): void => {
    if (isParsing(this)) this.requestUpdate();
    else this.#syncContent();
  };

  #syncContent(): void {
    if (this[STATE]) this[STATE].syncContent();
    else showContent(this);
  }
}

/**
 * All that a boundary which has never failed does for its content: it builds the content
 * templates, and brings back what a clone of a failed boundary has parked.
 */
function showContent(boundary: Element): void {
  // Most boundaries have no template, so there is nothing to do.
  if (!boundary.querySelector('template')) return;
  putBack(boundary);
  buildTemplates(boundary);
}

/** The parser connects a boundary at its start tag, before its templates and its fallback exist. */
function updateAfterParsing(boundary: ReactiveElement): void {
  if (!isParsing(boundary)) return;
  const update = (): void => boundary.requestUpdate();
  invoke(boundary.ownerDocument, 'addEventListener', 'readystatechange', update, { once: true });
}

/** Tells whether the boundary's `catch-resources` and `shouldCatch` let it take an error. */
function accepts(boundary: Host, { error, info }: BoundaryErrorDetail): boolean {
  const selector = boundary.catchResources;
  if (
    info.source === 'resource' &&
    !(selector === true || (selector && matches(info.element!, selector)))
  ) {
    return false;
  }
  try {
    const shouldCatch = toFunction(boundary, 'shouldCatch', boundary.shouldCatch);
    return shouldCatch?.call(boundary, error, info) !== false;
  } catch (ownError) {
    report(ownError);
    return true;
  }
}

/** A constructed style sheet belongs to one document, and is dropped when its host leaves that. */
function restoreStyles(root: ShadowRoot | null): void {
  const view = root && member(root.ownerDocument, 'defaultView');
  if (!view || !root.adoptedStyleSheets) return;
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(styles.cssText);
  root.adoptedStyleSheets = [sheet];
}
