import { CustomEvent, isBrowser, isChromium, performance, WeakSet } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';
import { getErrorMessage, isObject, readText } from '../dom/thrown-value.js';
import { ignoreErrors, noteLeaving } from './noise.js';

/*
 * Two kinds of cancelled request look like failures. After `controller.abort('superseded')`, a
 * request rejects with that very reason in place of an AbortError. And some engines fail all
 * requests as the visitor leaves. Both are noise, for tracking and for the plugin's marks alike.
 */

let isWatching = false;

export function watchCancelledRequests(): void {
  if (isWatching) return;
  isWatching = true;
  ignoreErrors(isReason);
  if (isBrowser) watchLeaving();
}

/** Reasons that are failures: a timeout, and a bug for which code calls off its other requests. */
const FAILURE = /^(Type|Syntax|Range|Reference)Error|timed?.?out/i;

/** How long a string may take to be reported. A `finally` on its way may wait for something. */
const STRING_LIFE = 1000;

const objects = new WeakSet<object>();
let strings: { reason: unknown; until: number }[] = [];

/** Call whenever the reason of an aborted signal is about to be thrown. */
export function noteReason(reason: unknown): void {
  if (reason === undefined || FAILURE.test(readText(reason, 'name') + getErrorMessage(reason)))
    return;
  if (isObject(reason)) objects.add(reason);
  else strings = [...liveStrings(), { reason, until: performance.now() + STRING_LIFE }];
}

const liveStrings = (): typeof strings => strings.filter(({ until }) => performance.now() < until);

/** Other code may throw an equal string. So one counts only as a rejection, and only until it has been seen. */
function isReason(error: unknown): boolean {
  if (isObject(error)) return objects.has(error);
  if (globalThis.event?.type === 'error') return false;
  const notes = liveStrings().filter(({ reason }) => reason === error);
  // One signal may end several requests, which the browser reports in one task.
  for (const note of notes) later(() => (note.until = 0));
  return notes.length > 0;
}

/** The requests fail within this time. No event tells that the visitor has stayed after all. */
const LEAVING_MS = 1000;

/** A clock that fake timers leave alone, and that goes on while the page is in the page cache. */
const now = (): number => new CustomEvent('now').timeStamp;

/**
 * Firefox and WebKit fail a page's requests as soon as a link is followed. The page stays
 * on show until the next one arrives, so each widget that was loading would flash its fallback.
 */
function watchLeaving(): void {
  let leavingUntil = 0;
  noteLeaving(() => now() < leavingUntil);

  function onLeaving(): void {
    leavingUntil = Infinity;
    // The count starts after a "Leave this page?" prompt, unless the visitor is back by then.
    later(() => (leavingUntil &&= now() + LEAVING_MS));
  }
  window.addEventListener('pagehide', onLeaving, true);
  // Chromium lets the requests run, and a listener would only hold up its navigations.
  if (!isChromium) window.addEventListener('beforeunload', onLeaving, true);
  // Back has brought the page out of the page cache, with all that it had in memory.
  window.addEventListener('pageshow', () => (leavingUntil = 0), true);
}
