import type { ReactiveElement, TemplateResult } from 'lit';
import { RESET } from '../routing/boundary.js';
import type { ErrorInfo, Failure } from '../routing/failure.js';
import type { BoundaryErrorDetail, BoundaryResetDetail } from './events.js';
import type { FailedContent } from './settings.js';

/*
 * The element as two others see it: its own parts, such as the fallback, to which
 * it is the host, and an adapter for React or Vue, which drives it.
 */

/** What `fallbackRender` is called with, and what a `fallback-element` gets as properties. */
export interface FallbackProps {
  error: unknown;
  info: ErrorInfo;
  params: unknown;
  retryCount: number;
  reset: (...args: unknown[]) => void;
}

/** Returns a string, which is shown as text, a Node or a Lit template. */
export type FallbackRender = (
  props: FallbackProps,
) => string | Node | TemplateResult | null | undefined;

/** The key of the element's driver, if it has one. */
export const DRIVER: unique symbol = Symbol();

/** What the element's parts need of it. `ErrorBoundaryElement` documents each member. */
export interface Host extends ReactiveElement {
  readonly hasError: boolean;
  readonly retryCount: number;
  readonly autoRetry: number;
  readonly resetKeys: readonly unknown[];
  readonly fallbackElement?: string | null;
  readonly fallbackRender?: FallbackRender | null;
  readonly params?: unknown;
  readonly shouldCatch?: ((error: unknown, info: ErrorInfo) => boolean | void) | null;
  readonly stopPropagation: boolean;
  readonly catchResources: string | boolean;
  readonly failedContent: FailedContent;
  /** @internal */
  readonly [DRIVER]?: Driver;
  reset(...args: unknown[]): void;
  /** @internal */
  [RESET](detail: BoundaryResetDetail): void;
}

/**
 * `element[DRIVE](driver)` puts an adapter in charge, and gives the errors that came before it.
 * This is no public API. The symbol is registered, since another copy of the library may have
 * defined the element.
 */
export const DRIVE: unique symbol = Symbol.for('error-boundary-element.drive');

/** An element that can be driven. One that an older copy of the library has defined cannot. */
export interface Drivable {
  [DRIVE](driver: Driver): Caught[];
}

/** An error that the element has taken: what the page is told of it, and all that routing knew. */
export type Caught = [detail: BoundaryErrorDetail, failure: Failure];

/**
 * An adapter, as its element sees it. The element holds the state, and the framework renders the
 * children and the fallback from that, at a time of its own. So the element asks how far it has got.
 * When an answer changes, the adapter calls `requestUpdate()`.
 */
export interface Driver {
  /** Called for each error, after the state is set and before `boundary-error`. It may correct the failure's `isHandlers` and `retry`. */
  onError(...caught: Caught): void;
  /** Called before `boundary-reset`, while the error still stands. */
  onReset(detail: BoundaryResetDetail): void;
  /** True if the fallback is the adapter's business. Ours must then not flash by before it. */
  hasFallback?(): boolean;
  /**
   * True while the framework has its fallback mounted. After a reset in a transition, React keeps
   * that until the children are ready. The element's view waits, or it would show a blank.
   */
  showsFallback?(): boolean;
  /** True for an element of the fallback that stands elsewhere in the page, as in a portal. */
  isInFallback?(element: Element): boolean;
  /** For an element that is never put in the page: its content's elements, which may take the focus. */
  contentElements?(): Element[];
  /** For an element that is never put in the page: true while its component is mounted. */
  isMounted?(): boolean;
}
