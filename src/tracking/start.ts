import { Reflect } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';
import { TRACKER, type Tracker } from '../routing/tracker.js';
import { followAwaits } from './awaits/index.js';
import { claimListeners, enterComponent, runComponent } from './components.js';
import { alpine } from './libraries/alpine.js';
import { angular } from './libraries/angular.js';
import { jquery } from './libraries/jquery.js';
import { lit } from './libraries/lit.js';
import { react } from './libraries/react.js';
import { solid } from './libraries/solid.js';
import { svelte } from './libraries/svelte.js';
import { zone } from './libraries/zone.js';
import { libraries } from './library.js';
import { retryOf } from './trail/scope.js';
import { wrapConstructors } from './platform/constructors.js';
import { wrapCustomElements } from './platform/custom-elements.js';
import { watchEvents } from './platform/events.js';
import { wrapFetch } from './platform/fetch.js';
import { wrapHandlers } from './platform/handlers.js';
import { wrapHistory } from './platform/history.js';
import { watchLeaving } from './platform/leaving.js';
import { wrapListeners } from './platform/listeners.js';
import { wrapObservers } from './platform/observers.js';
import { wrapPromises } from './platform/promises.js';
import { wrapReportError } from './platform/report-error.js';
import { wrapTimers } from './platform/timers.js';
import { wrapWorkers } from './platform/workers.js';
import { ownedBy, runAsContent } from './stated.js';
import { routeUncaught, routeUncaughtErrors } from './reports/uncaught.js';
import { warnIfMuted } from './wrapping/muted.js';

const LIBRARIES = [zone, lit, react, svelte, solid, jquery, angular, alpine];

const WRAPPERS = [
  wrapReportError,
  wrapPromises,
  followAwaits,
  wrapFetch,
  wrapTimers,
  wrapObservers,
  wrapWorkers,
  wrapHistory,
  wrapHandlers,
  watchEvents,
  wrapListeners,
  wrapConstructors,
  wrapCustomElements,
];

const tracker: Tracker = {
  retryOf,
  followAwaits,
  ownedBy,
  runAsContent,
  runComponent,
  enterComponent,
  claimListeners,
};

/** Starts tracking, unless another copy of the library has. */
export function startTracking(): void {
  if (TRACKER in globalThis) return;
  Reflect.defineProperty(globalThis, TRACKER, { value: tracker });
  warnIfMuted();
  libraries.push(...LIBRARIES);
  // These three add listeners of our own, before there is a wrapper around them.
  routeUncaughtErrors();
  watchLeaving();
  later(() => {});
  for (const wrap of WRAPPERS) wrap();
  for (const library of libraries) library.start?.(routeUncaught);
}
