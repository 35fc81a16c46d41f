import { matches } from '../dom/nodes.js';
import { report } from '../routing/report.js';
import type { ErrorBoundaryElement } from './error-boundary-element.js';
import type { BoundaryErrorDetail } from './events.js';
import { toFunction } from './settings.js';

/** Tells whether the boundary's `catch-resources` and `shouldCatch` let it take an error. */
export function accepts(
  boundary: ErrorBoundaryElement,
  { error, info }: BoundaryErrorDetail,
): boolean {
  const selector = boundary.catchResources;
  if (
    info.source === 'resource' &&
    !(selector === true || (selector && matches(info.element!, selector)))
  ) {
    return false;
  }
  try {
    const shouldCatch = toFunction(boundary, 'shouldCatch', boundary.shouldCatch);
    return shouldCatch?.call(boundary, error, info) !== false;
  } catch (ownError) {
    report(ownError);
    return true;
  }
}
