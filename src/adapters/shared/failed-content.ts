import { warnOnce } from '../../routing/report.js';
import type { Cause } from './cause.js';

/** What becomes of the children while the boundary is failed. */
export type FailedContent = 'hide' | 'keep';

/** `disconnect` is among the bad values, as a framework breaks when its nodes are taken from it. */
export function checkFailedContent(boundary: Element, value: unknown): void {
  if (value == null || value === '' || value === 'hide' || value === 'keep') return;
  const given = typeof value === 'string' ? `"${value}"` : `a ${typeof value}`;
  warnOnce(boundary, `failedContent is ${given}, but an adapter takes only "hide" or "keep".`);
}

/** True if the children are mounted. `cause` is unset while the boundary is healthy. */
export const staysMounted = (cause: Cause | undefined, failedContent: unknown): boolean =>
  !cause || cause === 'handler' || (cause === 'content' && failedContent === 'keep');
