import { Reflect } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';
import { watchCancelledRequests } from '../routing/cancelled.js';
import { TRACKER } from '../routing/tracker.js';
import { followAwaits } from './awaits/getter.js';
import { wrapOurLit } from './libraries/lit.js';
import { wrapZone } from './libraries/zone.js';
import { wrapAbort } from './platform/abort.js';
import { wrapConstructors } from './platform/constructors.js';
import { wrapCustomElements } from './platform/custom-elements.js';
import { watchEvents } from './platform/events.js';
import { wrapFetch } from './platform/fetch.js';
import { wrapHandlers } from './platform/handlers.js';
import { wrapListeners } from './platform/listeners.js';
import { wrapNavigation } from './platform/navigation.js';
import { wrapObservers } from './platform/observers.js';
import { wrapPromises } from './platform/promises.js';
import { wrapReportError } from './platform/reporting.js';
import { wrapTimers } from './platform/timers.js';
import { wrapWorkers } from './platform/workers.js';
import { noteNewScript } from './reports/scripts.js';
import { routeUncaught, routeUncaughtErrors } from './reports/uncaught.js';
import { tracker } from './tracker.js';
import { warnIfMuted } from './wrapping/patch.js';

/** Starts tracking, unless another copy of the library has. */
export function startTracking(): void {
  if (TRACKER in globalThis) return;
  Reflect.defineProperty(globalThis, TRACKER, { value: tracker });
  warnIfMuted();

  // These three add listeners of our own, before there is a wrapper around them.
  routeUncaughtErrors();
  watchCancelledRequests();
  later(() => {});

  wrapReportError();
  wrapPromises();
  followAwaits();
  wrapFetch();
  wrapAbort();
  wrapTimers();
  wrapObservers();
  wrapWorkers();
  wrapNavigation();
  wrapHandlers();
  watchEvents();
  wrapListeners();
  wrapConstructors(noteNewScript);
  wrapCustomElements();

  wrapZone(routeUncaught);
  wrapOurLit();
}
