import { AbortSignal, isBrowser, isChromium } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { noteLeaving } from '../../routing/noise.js';

/** The requests fail within this time. No event tells that the visitor has stayed after all. */
const LEAVING_MS = 1000;

/**
 * Firefox and WebKit fail a page's requests as soon as a link is followed. The page stays
 * on show until the next one arrives, so each widget that was loading would flash its fallback.
 */
export function watchLeaving(): void {
  if (!isBrowser) return;
  window.addEventListener('pagehide', onLeaving, true);
  // Chromium lets the requests run, and a listener would only hold up its navigations.
  if (!isChromium) window.addEventListener('beforeunload', onLeaving, true);
}

function onLeaving(): void {
  let timeout: AbortSignal | undefined;
  noteLeaving(() => !timeout?.aborted);
  // The count starts after a "Leave this page?" prompt. Fake timers do not see this timer.
  later(() => (timeout = AbortSignal.timeout(LEAVING_MS)));
}
