import type { BoundaryErrorDetail, ErrorBoundaryElement } from '../../element.js';

/*
 * React connects custom elements before it sets refs, so a child can fail before
 * the adapter listens. The window hears it, even if the event does not bubble.
 */

const heard = new Map<ErrorBoundaryElement, BoundaryErrorDetail[]>();

function keep({ detail }: CustomEvent<BoundaryErrorDetail>): void {
  const { boundary } = detail.info;
  // A commit is over before the next microtask.
  if (!heard.size) queueMicrotask(() => heard.clear());
  if (!heard.has(boundary)) heard.set(boundary, []);
  heard.get(boundary)!.push(detail);
}

let listening: Window | undefined;

export function listenForEarlyErrors(): void {
  if (typeof window === 'undefined' || listening === window) return;
  (listening = window).addEventListener('boundary-error', keep, true);
}

/** What `element` has caught so far. Of errors from before hydration, only the first is known. */
export function earlyErrorsOf(element: ErrorBoundaryElement): BoundaryErrorDetail[] {
  return element.info ? (heard.get(element) ?? [{ error: element.error, info: element.info }]) : [];
}
