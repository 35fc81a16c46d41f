import type { ErrorBoundaryElement } from '../boundary/error-boundary-element.js';

/** The kind of failure that a boundary caught. */
export type ErrorSource =
  | 'event'
  | 'manual'
  | 'listener'
  | 'lifecycle'
  | 'render'
  | 'callback'
  | 'promise'
  | 'script'
  | 'resource'
  | 'unowned';

/** Where a caught error came from. */
export interface ErrorInfo {
  /** The boundary that caught the error. */
  readonly boundary: ErrorBoundaryElement;
  /** The element whose code raised the error, or `null` for `catch-all`. */
  readonly element: Element | null;
  readonly source: ErrorSource;
  /** The tag names from `element` outward, one a line. */
  readonly componentStack: string;
}

/**
 * What a reset must do for an element that failed. `@name` sets that attribute
 * again. `fatal` is for what cannot run twice, so the boundary fails again.
 */
export type Retry = 'connect' | 'update' | 'first-update' | 'load' | 'fatal' | `@${string}`;

/** An error on its way to a boundary. Copies of the library pass these to each other. */
export interface Failure {
  error: unknown;
  source: ErrorSource;
  /** The node that failed and its ancestors, innermost first. */
  path: Node[];
  retry?: Retry | Retry[];
  /** True if nobody else puts the error in the console. */
  log?: boolean;
}

/**
 * The method by which a boundary is offered a failure, and by which it is known.
 * A registered symbol works under any tag name and across copies of the library.
 */
export const OFFER: unique symbol = Symbol.for('error-boundary-element.offer');

/** The method by which a boundary hears of an event that stays in a shadow root of its content. */
export const OVERHEAR: unique symbol = Symbol.for('error-boundary-element.overhear');

/** The method by which a boundary learns that a part of its fallback could not render. */
export const BREAK: unique symbol = Symbol.for('error-boundary-element.break');
