import type { HTMLAttributes, RefAttributes } from 'react';
import type {
  BoundaryErrorEvent,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../element.js';

export { ErrorBoundary, withErrorBoundary } from './error-boundary.js';
export { ErrorBoundaryContext, useErrorBoundary, useErrorHandler } from './context.js';
export type { ErrorBoundaryContextType, UseErrorBoundaryApi } from './context.js';
export type * from './props.js';

/** A thrown string, or the `message` of a thrown object. `undefined` otherwise, to suit `??`. */
export function getErrorMessage(thrown: unknown): string | undefined {
  try {
    const message = typeof thrown === 'object' ? (thrown as Error | null)?.message : thrown;
    return typeof message === 'string' ? message : undefined;
  } catch {
    return undefined;
  }
}

type Settings = 'resetKeys' | 'fallbackRender' | 'params' | 'shouldCatch';

interface TagProps
  extends
    HTMLAttributes<ErrorBoundaryElement>,
    RefAttributes<ErrorBoundaryElement>,
    Partial<Pick<ErrorBoundaryElement, Settings>> {
  'reset-keys'?: string | number;
  'fallback-element'?: string;
  'stop-propagation'?: boolean | '';
  'catch-resources'?: boolean | string;
  'failed-content'?: 'hide' | 'keep';
  'auto-retry'?: number | string | boolean;
  'catch-all'?: boolean | '';
  'onboundary-error'?: (event: BoundaryErrorEvent) => void;
  'onboundary-reset'?: (event: BoundaryResetEvent) => void;
}

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its tags in one
  namespace JSX {
    interface IntrinsicElements {
      'error-boundary': TagProps;
    }
  }
}
