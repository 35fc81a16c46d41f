import { ReactiveElement, type PropertyDeclarations, type PropertyValues } from 'lit';
import { customElements, WeakSet } from '../built-ins.js';
import { BREAK, isBoundary, OFFER, OVERHEAR } from '../routing/boundary.js';
import { updateCatchAll } from '../routing/catch-all.js';
import { matches } from '../routing/dom.js';
import type { ErrorInfo, Failure } from '../routing/failure.js';
import { handOver } from '../routing/hand-over.js';
import { report } from '../routing/report.js';
import { findTracker } from '../routing/tracker.js';
import { pathOf, rememberRootsAround } from '../routing/tree.js';
import { Content } from './content.js';
import { onDispatchedError, onFailedLoad } from './error-events.js';
import { fire, type BoundaryErrorDetail, type BoundaryResetDetail } from './events.js';
import { FailureState, HAS_ERROR } from './failure-state.js';
import { removeCopiedContainers } from './fallback-container.js';
import { Fallback, type FallbackRender } from './fallback.js';
import { FocusKeeper } from './focus.js';
import { listen } from './page.js';
import { ResetKeys } from './reset-keys.js';
import {
  booleanAttribute,
  isOn,
  toFailedContent,
  toFunction,
  toSelector,
  type FailedContent,
} from './settings.js';
import { watchPointerLock } from './silencer.js';
import { restoreStyles, styles } from './styles.js';
import { runTask, type BoundaryTask } from './tasks.js';

/** The method by which a boundary resets those inside it, which may be of another copy of the library. */
const RESET: unique symbol = Symbol.for('error-boundary-element.reset');

const defined = new WeakSet<object>();

/**
 * Shows a fallback in place of its content when something in there fails, and
 * retries the content on `reset()` or a change of `reset-keys`.
 *
 * @tag error-boundary
 *
 * @slot - The content. By default it is hidden, not destroyed, while the boundary is failed.
 * @slot fallback - Shown after an error. A `<template>` here is built for each error.
 * @slot message - Replaces the text of the default fallback.
 * @slot retry - Replaces the label of the default fallback's button.
 *
 * @csspart fallback - The default fallback.
 * @csspart message - The default fallback's text.
 * @csspart retry - The default fallback's button.
 *
 * @attr {boolean} has-error - Set by the element while it is failed.
 *
 * @fires {BoundaryErrorEvent} boundary-error - An error was caught. Bubbles and is composed.
 * @fires {BoundaryResetEvent} boundary-reset - The content is about to be retried. Does not bubble.
 */
export class ErrorBoundaryElement extends ReactiveElement {
  /** @internal */
  static override styles = styles;

  /**
   * A retry that fails asks for an update from within one, which Lit's development build warns of.
   * @internal
   */
  static override enabledWarnings = [];

  /** @internal */
  static override properties: PropertyDeclarations = {
    resetKeys: { attribute: 'reset-keys' },
    fallbackElement: { attribute: 'fallback-element' },
    fallbackRender: { attribute: false },
    params: { attribute: false },
    shouldCatch: { attribute: false },
    stopPropagation: { attribute: 'stop-propagation', converter: booleanAttribute },
    catchResources: { attribute: 'catch-resources' },
    catchAll: { attribute: 'catch-all', converter: booleanAttribute },
    failedContent: { attribute: 'failed-content' },
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, HAS_ERROR];
  }

  /** Registers the element under `tag`, unless that name is taken. */
  static define(tag: string = 'error-boundary'): void {
    if (customElements.get(tag)) return;
    // A registry takes a class only once, so each further name needs a subclass.
    customElements.define(tag, defined.has(this) ? class extends this {} : this);
    defined.add(this);
    if (typeof document !== 'undefined') watchPointerLock(document);
  }

  /** The tag name of a custom element to create as the fallback. */
  declare fallbackElement?: string | null;

  /** Builds the fallback. It comes before every other kind of fallback. */
  declare fallbackRender?: FallbackRender | null;

  /** Passed to `fallbackRender` and to the `fallback-element`. */
  declare params?: unknown;

  /** Return `false` to pass an error on to the next boundary out. */
  declare shouldCatch?: ((error: unknown, info: ErrorInfo) => boolean | void) | null;

  readonly #keys = new ResetKeys();
  readonly #focus = new FocusKeeper(this);
  readonly #state = new FailureState(this, this.#focus);
  readonly #content = new Content(this);
  #stopPropagation = false;
  #catchResources: string | boolean = false;
  #catchAll = false;
  #failedContent: FailedContent = 'hide';
  #fallback?: Fallback;

  constructor() {
    super();
    listen(this, 'error', onDispatchedError);
    listen(this, 'unhandledrejection', onDispatchedError);
  }

  /** A change of these clears the error. Text is read as a JSON array, or else split at commas. */
  get resetKeys(): readonly unknown[] {
    return this.#keys.current;
  }
  set resetKeys(value: unknown) {
    this.#keys.set(this, value);
  }

  /** Ends a caught error here: it reaches neither the console nor the window's listeners. */
  get stopPropagation(): boolean {
    return this.#stopPropagation;
  }
  set stopPropagation(value: boolean | null | undefined) {
    this.#stopPropagation = isOn(value);
  }

  /** Which failed loads count as errors: those that match a selector, or `true` for all. */
  get catchResources(): string | boolean {
    return this.#catchResources;
  }
  set catchResources(value: string | boolean | null | undefined) {
    this.#catchResources = toSelector(this, value);
    this[this.#catchResources ? 'addEventListener' : 'removeEventListener'](
      'error',
      onFailedLoad,
      true,
    );
  }

  /** Also takes the page's errors that no boundary owns. The first in the document wins. */
  get catchAll(): boolean {
    return this.#catchAll;
  }
  set catchAll(value: boolean | null | undefined) {
    this.#catchAll = isOn(value);
    updateCatchAll(this);
  }

  /** What becomes of the content while the boundary is failed: `hide`, `keep` or `disconnect`. */
  get failedContent(): FailedContent {
    return this.#failedContent;
  }
  set failedContent(value: FailedContent | '' | null | undefined) {
    this.#failedContent = toFailedContent(this, value);
  }

  /** True from the moment an error arrives until a reset. */
  get hasError(): boolean {
    return !!this.#state.caught;
  }

  /** The first value thrown since the last reset, untouched. `undefined` while healthy. */
  get error(): unknown {
    return this.#state.caught?.error;
  }

  /** Where `error` came from. `undefined` while healthy. */
  get info(): ErrorInfo | undefined {
    return this.#state.caught?.info;
  }

  /** Clears the error and retries what failed. `args` go to the `boundary-reset` event. */
  reset(...args: unknown[]): void {
    this[RESET]({ reason: 'imperative-api', args });
  }

  /**
   * Calls `task({ signal })` now. What it throws, rejects with or starts is this
   * boundary's, and a reset runs it again if it failed.
   */
  run(task: BoundaryTask): void {
    runTask(this, task);
  }

  /** Fails the boundary with `error`. Pass `{ log: false }` for one that is in the console already. */
  showError(error: unknown, options?: { log?: boolean }): void {
    const retry = findTracker()?.retryOf(this);
    handOver({ error, source: 'manual', path: pathOf(this), retry, log: options?.log !== false });
  }

  /** Brings the view up to date now, rather than by `updateComplete`. */
  override performUpdate(): void {
    super.performUpdate();
  }

  /** @internal */
  [OFFER](failure: Failure, info: ErrorInfo): boolean {
    if (!this.#accepts(failure.error, info)) return false;
    const detail = { error: failure.error, info };
    this.#state.fail(failure, detail);
    const bubbles = !this.#stopPropagation;
    fire(this, 'boundary-error', detail, bubbles);
    if (failure.log && bubbles) console.error(failure.error);
    return true;
  }

  /** @internal */
  [OVERHEAR](event: Event): void {
    if (event.type === 'error') onFailedLoad.call(this, event);
    else this.#content.overhear(event);
  }

  /** @internal */
  [BREAK](child: Node): void {
    this.#fallback?.noteBroken(child);
  }

  /** @internal */
  [RESET](detail: BoundaryResetDetail): void {
    this.#state.reset(detail);
    // An outer boundary is about to put this one back, and the old content must not connect again.
    if (!this.hasError && !this.isConnected) this.#content.clearTemplates();
  }

  /** @internal */
  override connectedCallback(): void {
    rememberRootsAround(this);
    super.connectedCallback();
    // A child may fail as soon as it connects, and `shouldCatch` must be in force by then. Lit
    // applies a property that was set before the upgrade only in the first update.
    if (!this.hasUpdated) this.performUpdate();
    if (this.#catchAll) updateCatchAll(this);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#catchAll) updateCatchAll(this);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    // Not at once: a loop that removes attributes until there are none would never end.
    if (name === HAS_ERROR && (value !== null) !== this.hasError) this.requestUpdate();
  }

  /** @internal */
  adoptedCallback(): void {
    restoreStyles(this.shadowRoot);
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    root.prepend(this.#content.slot);
    // A clone of a failed boundary starts healthy, so the copy of its fallback must go.
    if (this.hasAttribute(HAS_ERROR)) removeCopiedContainers(this);
    return root;
  }

  /** @internal */
  protected override updated(changed: PropertyValues): void {
    const keyChange = this.#keys.takeChange();
    // A new user id may both change the keys and break the content. Clearing that error would only
    // repeat it, so keys clear an error only once its fallback is on show.
    if (keyChange && this.#fallback?.caught === this.#state.caught) this[RESET](keyChange);
    if (this.#fallback?.caught !== this.#state.caught) {
      this.#fallback?.remove();
      this.#fallback = undefined;
    }
    if (this.#state.caught) this.#showFallback(this.#state.caught, changed.has('params'));
    else this.#retryContent();
    this.#content.sync();
    if (!this.#state.caught) this.#focus.toContent(this.#content.slot);
  }

  /** @internal */
  protected override scheduleUpdate(): void {
    // The first update ran early, as the boundary connected. A script may have added a template since.
    if (this.isUpdatePending) this.performUpdate();
    else this.#content.sync();
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    // A retry that fails at once takes a second update to show the fallback again.
    while (!(await super.getUpdateComplete()));
    return true;
  }

  #accepts(error: unknown, info: ErrorInfo): boolean {
    const selector = this.#catchResources;
    if (
      info.source === 'resource' &&
      !(selector === true || (selector && matches(info.element!, selector)))
    ) {
      return false;
    }
    try {
      return toFunction(this, 'shouldCatch', this.shouldCatch)?.call(this, error, info) !== false;
    } catch (ownError) {
      report(ownError);
      return true;
    }
  }

  #showFallback(caught: BoundaryErrorDetail, paramsChanged: boolean): void {
    this.#content.treat(this.#failedContent);
    if (this.#failedContent !== 'disconnect') this.#state.skipDisconnected();
    const fallback = (this.#fallback ??= new Fallback(this, caught));
    fallback.update(paramsChanged);
    this.#focus.toFallback(fallback.region, this.#content.isHidden);
  }

  #retryContent(): void {
    const retries = this.#state.takeRetries();
    if (!retries) return;
    // While they are still parked, so that those which fail again as they connect stay failed.
    for (const inner of this.#content.elements.filter(isBoundary))
      (inner as ErrorBoundaryElement)[RESET]({ reason: 'ancestor' });
    this.#content.clearTemplates();
    this.#content.treat('keep');
    this.#content.sync();
    retries.run(this);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'error-boundary': ErrorBoundaryElement;
  }
}
