/** The element's public type, for what we hand to users. Routing itself needs only `Boundary`. */
export type BoundaryElement = HTMLElementTagNameMap['error-boundary'];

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
  readonly boundary: BoundaryElement;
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
export type ElementRetry = 'connect' | 'update' | 'first-update' | 'load' | 'fatal' | `@${string}`;

/** Runs a task of that boundary again. */
export interface TaskRetry {
  (boundary: Element): void;
  /** The signal that was given to `run`. Once it is aborted, the task fails no boundary. */
  signal?: AbortSignal | null;
}

export type Retry = ElementRetry | TaskRetry;

/** An error on its way to a boundary. Copies of the library pass these to each other. */
export interface Failure {
  error: unknown;
  source: ErrorSource;
  /** The node that failed and its ancestors, innermost first. */
  path: Node[];
  retry?: Retry | Retry[];
  /** The path starts at a boundary, and the failure is that boundary's to catch. */
  isContent?: boolean;
  /** True if a handler started the work that failed. Unset where `source` has to tell. */
  isHandlers?: boolean;
  /** A framework's own component stack, which takes the place of the tag names in `info`. */
  componentStack?: string;
  /** True if the focus was in the content that a framework has removed for this error. */
  hadFocus?: boolean;
  /** True if nobody else puts the error in the console. */
  log?: boolean;
}
