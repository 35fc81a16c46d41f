import type { DefineComponent, HTMLAttributes } from 'vue';
import type {
  BoundaryErrorEvent,
  BoundaryResetEvent,
  ErrorBoundaryElement,
} from '../../element.js';

export { ErrorBoundary, ErrorBoundary as default } from './error-boundary.js';
export { useErrorHandler } from './catcher.js';

type Settings = 'fallbackRender' | 'params' | 'shouldCatch';

interface TagProps extends HTMLAttributes, Partial<Pick<ErrorBoundaryElement, Settings>> {
  resetKeys?: string | number | readonly unknown[];
  fallbackElement?: string;
  stopPropagation?: boolean | '';
  catchResources?: boolean | string;
  failedContent?: 'hide' | 'keep';
  autoRetry?: number | string | boolean;
  catchAll?: boolean | '';
  onBoundaryError?: (event: BoundaryErrorEvent) => void;
  onBoundaryReset?: (event: BoundaryResetEvent) => void;
}

declare module 'vue' {
  interface GlobalComponents {
    'error-boundary': DefineComponent<TagProps>;
  }
}
