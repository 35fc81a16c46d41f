import type { Failure } from '../../routing/failure.js';
import { warnOnce } from '../../routing/report.js';

/**
 * What an error means for a boundary's children:
 *
 * - `kept`: they stay mounted, and a reset brings them back with their state.
 * - `keptIfTyped`: as `remounted`, unless they stay on show and the visitor types in them.
 * - `remounted`: a reset mounts them afresh. Until then, only `failedContent="keep"` has them mounted.
 * - `unmounted`: they go at once, as after an error in a render.
 */
export type Fate = 'kept' | 'keptIfTyped' | 'remounted' | 'unmounted';

const BY_GRAVITY: Fate[] = ['kept', 'keptIfTyped', 'remounted', 'unmounted'];

/** Children that stay mounted can fail again, and then the graver fate counts. */
export const graver = (a: Fate | undefined, b: Fate): Fate =>
  a && BY_GRAVITY.indexOf(a) > BY_GRAVITY.indexOf(b) ? a : b;

/** What decides a fate, beside the error. */
export interface Children {
  failedContent: unknown;
  /** True if the visitor has typed in them since they mounted. */
  isTypedIn: boolean;
}

/** True if the error is a listener's, or that of work which a handler started. */
export const isHandlersWork = ({ isHandlers, source }: Failure): boolean =>
  source === 'listener' || !!isHandlers;

/** The fate that follows from an error which the framework did not raise. */
export function fateAfter(failure: Failure, children: Children): Fate {
  if (isHandlersWork(failure)) return 'kept';
  // `keep` is for the likes of a failed Save, and a reset after that must not empty the form.
  if (failure.source === 'manual' && children.failedContent === 'keep') return 'kept';
  // Code that cannot run twice would fail the boundary again at every reset.
  if ([failure.retry].flat().includes('fatal')) return 'remounted';
  return children.isTypedIn ? 'kept' : 'keptIfTyped';
}

/** True if the children are mounted. `fate` is unset while the boundary is healthy. */
export const staysMounted = (fate: Fate | undefined, failedContent: unknown): boolean =>
  !fate || fate === 'kept' || (fate !== 'unmounted' && failedContent === 'keep');

/** True if a reset for this `reason` brings the same children back. New keys mean a new page. */
export const survivesReset = (
  fate: Fate | undefined,
  reason: string,
  children: Children,
): boolean =>
  reason !== 'keys' &&
  (fate === 'kept' ||
    (fate === 'keptIfTyped' && children.failedContent === 'keep' && children.isTypedIn));

/** What becomes of the children while the boundary is failed. */
export type FailedContent = 'hide' | 'keep';

/** `disconnect` is among the bad values, as a framework breaks when its nodes are taken from it. */
export function checkFailedContent(boundary: Element, value: unknown): void {
  if (value == null || value === '' || value === 'hide' || value === 'keep') return;
  const given = typeof value === 'string' ? `"${value}"` : `a ${typeof value}`;
  warnOnce(boundary, `failedContent is ${given}, but an adapter takes only "hide" or "keep".`);
}
