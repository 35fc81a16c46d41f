import { ReactiveElement, type PropertyDeclarations, type PropertyValues } from 'lit';
import { customElements, WeakSet } from '../built-ins.js';
import { BREAK, OFFER, OVERHEAR, RESET } from '../routing/boundary.js';
import { updateCatchAll } from '../routing/catch-all.js';
import type { ErrorInfo, Failure } from '../routing/failure.js';
import { handOver } from '../routing/hand-over.js';
import { findTracker } from '../routing/tracker.js';
import { pathOf, rememberRootsAround } from '../routing/tree.js';
import { accepts } from './accepts.js';
import { showContent, updateAfterParsing } from './content.js';
import { onDispatchedError, onFailedLoad } from './error-events.js';
import type { BoundaryResetDetail } from './events.js';
import { FailureState, HAS_ERROR } from './failure-state.js';
import { removeCopiedContainers } from './fallback-container.js';
import type { FallbackRender } from './fallback.js';
import { create, isParsing, listen } from './page.js';
import {
  booleanAttribute,
  isOn,
  toFailedContent,
  toKeys,
  toSelector,
  type FailedContent,
} from './settings.js';
import { keepSilent, watchPointerLock } from './silencer.js';
import { restoreStyles, styles } from './styles.js';
import { runTask, type BoundaryTask } from './tasks.js';

/** Follows the `has-error` attribute, so that an update corrects it whenever the page changes it. */
const MARK = Symbol();

const defined = new WeakSet<object>();

/** For a property that a framework sets in each render, and that a healthy view does not show. */
const needsNoUpdate = (): boolean => false;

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
    resetKeys: { attribute: 'reset-keys', hasChanged: needsNoUpdate },
    fallbackElement: { attribute: 'fallback-element' },
    fallbackRender: { attribute: false },
    params: { attribute: false },
    shouldCatch: { attribute: false, hasChanged: needsNoUpdate },
    stopPropagation: { attribute: 'stop-propagation', converter: booleanAttribute },
    catchResources: { attribute: 'catch-resources' },
    catchAll: { attribute: 'catch-all', converter: booleanAttribute },
    failedContent: { attribute: 'failed-content' },
    [MARK]: { attribute: HAS_ERROR },
  };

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

  #keys: readonly unknown[] = [];
  #givenKeys: unknown;
  #stopPropagation = false;
  #catchResources: string | boolean = false;
  #catchAll = false;
  #failedContent: FailedContent = 'hide';
  /** The slot of the content. */
  #slot?: HTMLSlotElement;
  /** Made at the first error. */
  #state?: FailureState;

  constructor() {
    super();
    listen(this, 'error', onDispatchedError);
    listen(this, 'unhandledrejection', onDispatchedError);
  }

  /** A change of these clears the error. Text is read as a JSON array, or else split at commas. */
  get resetKeys(): readonly unknown[] {
    return this.#keys;
  }
  set resetKeys(value: unknown) {
    // Parsing the same text again would make new objects, which look like a change.
    if (typeof value !== 'string' || value !== this.#givenKeys) this.#keys = toKeys(this, value);
    this.#givenKeys = value;
    if (this.hasError) this.requestUpdate();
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
    return !!this.#state?.caught;
  }

  /** The first value thrown since the last reset, untouched. `undefined` while healthy. */
  get error(): unknown {
    return this.#state?.caught?.error;
  }

  /** Where `error` came from. `undefined` while healthy. */
  get info(): ErrorInfo | undefined {
    return this.#state?.caught?.info;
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
    const detail = { error: failure.error, info };
    if (!accepts(this, detail)) return false;
    (this.#state ??= new FailureState(this)).fail(failure, detail);
    return true;
  }

  /** @internal */
  [OVERHEAR](event: Event): void {
    if (event.type === 'error') onFailedLoad.call(this, event);
    else keepSilent.call(this.#slot, event);
  }

  /** @internal */
  [BREAK](child: Node): void {
    this.#state?.noteBroken(child);
  }

  /** @internal */
  [RESET](detail: BoundaryResetDetail): void {
    this.#state?.reset(detail);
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
    if (this.#catchAll) updateCatchAll(this);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#catchAll) updateCatchAll(this);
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
    if (this.#state) this.#state.update(this.#slot!, changed.has('params'));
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
    if (this.#state) this.#state.syncContent();
    else showContent(this);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'error-boundary': ErrorBoundaryElement;
  }
}
