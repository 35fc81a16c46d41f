import type { DefineComponent, HTMLAttributes } from 'vue';
import type { BoundaryErrorEvent, BoundaryResetEvent, ErrorBoundaryElement } from '../index.js';
import '../index.js';
import { findTracker } from '../routing/tracker.js';
import { countEdits } from './vue/retries.js';
import { followComponents } from './vue/owners.js';

export { ErrorBoundary, ErrorBoundary as default } from './vue/error-boundary.js';
export { useErrorHandler } from './vue/catcher.js';

const tracker = findTracker();
if (tracker) followComponents(tracker);
countEdits();

type Settings = 'fallbackRender' | 'params' | 'shouldCatch';

interface TagProps extends HTMLAttributes, Partial<Pick<ErrorBoundaryElement, Settings>> {
  resetKeys?: string | number | readonly unknown[];
  fallbackElement?: string;
  stopPropagation?: boolean | '';
  catchResources?: boolean | string;
  failedContent?: 'hide' | 'keep';
  catchAll?: boolean | '';
  onBoundaryError?: (event: BoundaryErrorEvent) => void;
  onBoundaryReset?: (event: BoundaryResetEvent) => void;
}

declare module 'vue' {
  interface GlobalComponents {
    'error-boundary': DefineComponent<TagProps>;
  }
}
