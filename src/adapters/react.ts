'use client';

import '../index.js';
import { findTracker } from '../routing/tracker.js';
import { followClasses } from './react/tracking/classes.js';
import { followEffects } from './react/tracking/effects.js';
import { followHandlers } from './react/tracking/handlers.js';

// Next.js refuses `export *` in a file that is marked for the client.
export {
  ErrorBoundary,
  ErrorBoundaryContext,
  getErrorMessage,
  useErrorBoundary,
  useErrorHandler,
  withErrorBoundary,
} from './react/index.js';
export type * from './react/index.js';

const tracker = findTracker();
if (tracker) {
  followEffects(tracker);
  followClasses(tracker);
  followHandlers(tracker);
}
