import { warnOnce } from '../../routing/report.js';
import type { ErrorInfo } from '../../element.js';

/**
 * What failed, as far as it decides the fate of the children:
 *
 * - `handler`: a handler, or work that it started. The children are sound, so a reset keeps them.
 * - `content`: an effect, a custom element, a script or a load. Only a new mount tries that again.
 * - `framework`: an error that the framework raised. It has no children left to show.
 */
export type Cause = 'handler' | 'content' | 'framework';

const BY_GRAVITY: Cause[] = ['handler', 'content', 'framework'];
const RUNS_OWN_CODE = /^script$|-/;

/** Children that stay mounted can fail again, and then the graver cause counts. */
export const graver = (a: Cause | undefined, b: Cause): Cause =>
  a && BY_GRAVITY.indexOf(a) > BY_GRAVITY.indexOf(b) ? a : b;

/** The elements on which a framework has run a handler. */
export const handled = new WeakSet<Element>();

/** The cause of an error that the framework did not raise. */
export function causeOf({ source, element, boundary }: ErrorInfo, failedContent: unknown): Cause {
  if (source === 'listener') return 'handler';
  // `keep` is for the likes of a failed Save, and a reset after that must not empty the form.
  if (source === 'manual' && failedContent === 'keep') return 'handler';
  if ((source !== 'callback' && source !== 'promise') || !element || element === boundary) {
    return 'content';
  }
  // A `<button>` starts work only in a listener. A script or a custom element has code of its own.
  const hasOwnCode = RUNS_OWN_CODE.test(element.localName);
  return !hasOwnCode || handled.has(element) ? 'handler' : 'content';
}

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
