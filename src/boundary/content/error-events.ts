import { Error } from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { tagOf } from '../../dom/nodes.js';
import { read, readText } from '../../dom/thrown-value.js';
import { OFFER } from '../../routing/boundary.js';
import { deliver } from '../../routing/deliver.js';
import { isNoise } from '../../routing/noise.js';
import { findTracker } from '../../routing/tracker.js';
import { pathOf } from '../../routing/tree.js';

/* The errors that reach a boundary as DOM events from its content. These need no tracking. */

/** Where an element keeps the URL that it loads, best first. */
const URL_PROPERTIES = ['currentSrc', 'src', 'href', 'data'];

/** Listens for a bubbling `error` or `unhandledrejection` event that a child dispatches. */
export function onDispatchedError(this: Element, event: Event): void {
  if (!event.bubbles || event.defaultPrevented || !isFirstToHear(this, event)) return;
  const error =
    carriedBy(event) ?? new Error(readText(event, 'message') || `An ${event.type} event`);
  if (isNoise(error)) return;
  const target = event.composedPath()[0] as Node;
  const retry = findTracker()?.retryOf(target);
  const boundary = deliver({ error, source: 'event', path: pathOf(target), retry, log: true });
  if (boundary && boundary.stopPropagation) event.stopPropagation();
}

/** Listens in the capture phase, since the `error` event of a failed load does not bubble. */
export function onFailedLoad(this: Element, event: Event): void {
  if (event.bubbles || !isFirstToHear(this, event)) return;
  const target = event.composedPath()[0] as Element;
  const url = URL_PROPERTIES.map((key) => readText(target, key)).find(Boolean);
  const error =
    carriedBy(event) ?? new Error(`Could not load <${tagOf(target)}> ${url ?? ''}`.trim());
  deliver({ error, source: 'resource', path: pathOf(target), retry: 'load' });
}

function carriedBy(event: Event): unknown {
  const detail = read(event, 'detail');
  return read(event, 'error') ?? read(event, 'reason') ?? read(detail, 'error') ?? detail;
}

/**
 * Nested boundaries all hear one event, and each would deliver its error again. So the
 * first leaves its mark on the event, where other copies of the library see it too.
 */
function isFirstToHear(boundary: Element, event: Event & { [OFFER]?: Element }): boolean {
  // A script may dispatch the same event object again, and that is a new error.
  if (!event.isTrusted) soon(() => delete event[OFFER]);
  return (event[OFFER] ??= boundary) === boundary;
}
