'use client';

import './index.js';

// Next.js refuses `export *` in a file that is marked for the client.
export {
  ErrorBoundary,
  ErrorBoundaryContext,
  getErrorMessage,
  useErrorBoundary,
  useErrorHandler,
  withErrorBoundary,
} from '../adapters/react/index.js';
