export { ErrorBoundaryElement } from './boundary/error-boundary-element.js';
export type {
  BoundaryErrorDetail,
  BoundaryErrorEvent,
  BoundaryResetDetail,
  BoundaryResetEvent,
} from './boundary/events.js';
export type { FallbackProps, FallbackRender } from './boundary/host.js';
export { setDefaultFallback, type FallbackTexts } from './boundary/fallback/default.js';
export type { FailedContent } from './boundary/settings.js';
export type { BoundaryTask, RunOptions } from './boundary/tasks.js';
export type { ErrorInfo, ErrorSource } from './routing/failure.js';
export { showBoundary } from './routing/hand-over.js';
export { ignoreErrors } from './routing/noise.js';
export { getErrorMessage } from './dom/thrown-value.js';
export { findBoundary } from './routing/tree.js';
