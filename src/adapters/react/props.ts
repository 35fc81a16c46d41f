import type { ComponentType, CSSProperties, ErrorInfo, ReactNode } from 'react';
import type { ErrorBoundaryElement } from '../../element.js';
import type { FailedContent } from '../shared/fate.js';

export interface FallbackProps {
  error: unknown;
  resetErrorBoundary: (...args: unknown[]) => void;
  /** The resets so far. A boundary always gives it, but a test that renders a fallback need not. */
  retryCount?: number;
}

export type OnErrorCallback = (error: unknown, info: ErrorInfo) => void;

export type ResetDetails =
  | { reason: 'imperative-api'; args: unknown[] }
  | { reason: 'auto-retry' }
  | { reason: 'keys'; prev: unknown[] | undefined; next: unknown[] | undefined };

export interface ErrorBoundaryProps {
  children?: ReactNode;
  /** Shown after an error. `null` shows nothing. With no fallback, the element's default shows. */
  fallback?: ReactNode;
  /** Comes before `fallback`. */
  FallbackComponent?: ComponentType<FallbackProps> | ComponentType<Required<FallbackProps>>;
  /** Comes before `FallbackComponent`. */
  fallbackRender?: (props: Required<FallbackProps>) => ReactNode;
  /** Called once for each error. */
  onError?: OnErrorCallback;
  /** Called before the children come back. */
  onReset?: (details: ResetDetails) => void;
  /** A change of these clears the error. */
  resetKeys?: unknown[];
  /** Return `false` to pass an error on to the next boundary out. */
  shouldCatch?: ErrorBoundaryElement['shouldCatch'];
  /** Keeps what the element catches from the console and the window. */
  stopPropagation?: boolean;
  /** Which failed loads count as errors: those that match a selector, or `true` for all. */
  catchResources?: boolean | string;
  /** `keep` leaves the children on show before the fallback, unless React raised the error. */
  failedContent?: FailedContent;
  /** `false` puts no DOM node around the children or the fallback, and has no default fallback. */
  wrapper?: boolean;
  /** How many times to reset by itself, after about 1, 2, 4 … seconds. `true` means 3. */
  autoRetry?: number | boolean;
  // These go to the wrapper, and so does each `data-*` prop.
  id?: string;
  className?: string;
  style?: CSSProperties;
  lang?: string;
}

// These three names are react-error-boundary's.
export type ErrorBoundaryPropsWithFallback = ErrorBoundaryProps & { fallback: ReactNode };
export type ErrorBoundaryPropsWithComponent = ErrorBoundaryProps &
  Required<Pick<ErrorBoundaryProps, 'FallbackComponent'>>;
export type ErrorBoundaryPropsWithRender = ErrorBoundaryProps &
  Required<Pick<ErrorBoundaryProps, 'fallbackRender'>>;
