import type { PropertyDeclarations } from 'lit';
import { customElements, WeakSet } from '../dom/built-ins.js';
import { RESET } from '../routing/boundary.js';
import { updateCatchAll } from '../routing/catch-all.js';
import type { ErrorInfo } from '../routing/failure.js';
import { handOver } from '../routing/hand-over.js';
import { findTracker } from '../routing/tracker.js';
import { pathOf } from '../routing/tree.js';
import { BoundaryBase, STATE } from './boundary-base.js';
import { onFailedLoad } from './content/error-events.js';
import { watchPointerLock } from './content/hiding.js';
import type { FallbackRender } from './host.js';
import {
  areSameKeys,
  booleanAttribute,
  isOn,
  toFailedContent,
  toKeys,
  toRetries,
  toSelector,
  type FailedContent,
} from './settings.js';
import { runTask, type BoundaryTask, type RunOptions } from './tasks.js';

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
export class ErrorBoundaryElement extends BoundaryBase {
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
    autoRetry: { attribute: 'auto-retry', noAccessor: true },
    failedContent: { attribute: 'failed-content' },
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
  #autoRetry = 0;
  #failedContent: FailedContent = 'hide';

  /** A change of these clears the error. Text is read as a JSON array, or else split at commas. */
  get resetKeys(): readonly unknown[] {
    return this.#keys;
  }
  set resetKeys(value: unknown) {
    const before = this.#keys;
    // Parsing the same text again would make new objects, which look like a change.
    if (typeof value !== 'string' || value !== this.#givenKeys) this.#keys = toKeys(this, value);
    this.#givenKeys = value;
    if (this[STATE] && !areSameKeys(before, this.#keys)) this[STATE].autoRetry.startAnew();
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

  /** How many times the boundary resets by itself, after about 1, 2, 4 … seconds. `true` means 3. */
  get autoRetry(): number {
    return this.#autoRetry;
  }
  set autoRetry(value: number | string | boolean | null | undefined) {
    this.#autoRetry = toRetries(this, value);
    this[STATE]?.autoRetry.update();
  }

  /** The resets so far. A change of keys, or a minute without an error, sets it to 0. */
  get retryCount(): number {
    return this[STATE]?.autoRetry.count ?? 0;
  }

  /** True from the moment an error arrives until a reset. */
  get hasError(): boolean {
    return !!this[STATE]?.caught;
  }

  /** The first value thrown since the last reset, untouched. `undefined` while healthy. */
  get error(): unknown {
    return this[STATE]?.caught?.error;
  }

  /** Where `error` came from. `undefined` while healthy. */
  get info(): ErrorInfo | undefined {
    return this[STATE]?.caught?.info;
  }

  /** Clears the error and retries what failed. `args` go to the `boundary-reset` event. */
  reset(...args: unknown[]): void {
    this[RESET]({ reason: 'imperative-api', args });
  }

  /**
   * Calls `task({ signal })` now. What it throws, rejects with or starts is this
   * boundary's, and a reset runs it again if it failed. Aborting `options.signal` ends it.
   */
  run(task: BoundaryTask, options?: RunOptions): void {
    runTask(this, task, options);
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
}

declare global {
  interface HTMLElementTagNameMap {
    'error-boundary': ErrorBoundaryElement;
  }
}
