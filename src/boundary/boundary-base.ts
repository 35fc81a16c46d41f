import { ReactiveElement, type PropertyDeclarations, type PropertyValues } from 'lit';
import { BREAK, OFFER, OVERHEAR, RESET } from '../routing/boundary.js';
import { updateCatchAll } from '../routing/catch-all.js';
import type { ErrorInfo, Failure } from '../routing/failure.js';
import { rememberRootsAround } from '../routing/tree.js';
import { accepts } from './accepts.js';
import { showContent, updateAfterParsing } from './content.js';
import type { ErrorBoundaryElement } from './error-boundary-element.js';
import { onDispatchedError, onFailedLoad } from './error-events.js';
import type { BoundaryResetDetail } from './events.js';
import { FailureState, HAS_ERROR } from './failure-state.js';
import { removeCopiedContainers } from './fallback-container.js';
import { create, isParsing, listen } from './page.js';
import { keepSilent } from './silencer.js';
import { restoreStyles, styles } from './styles.js';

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

  constructor() {
    super();
    listen(this, 'error', onDispatchedError);
    listen(this, 'unhandledrejection', onDispatchedError);
  }

  /** @internal */
  [OFFER](this: BoundaryBase & ErrorBoundaryElement, failure: Failure, info: ErrorInfo): boolean {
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
  [BREAK](child: Node): void {
    this[STATE]?.noteBroken(child);
  }

  /** @internal */
  [RESET](detail: BoundaryResetDetail): void {
    this[STATE]?.reset(detail);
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
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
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
    // Not sooner, or each mount would pay for an event that only tells of the first children.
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
