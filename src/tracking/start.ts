import { Reflect } from '../built-ins.js';
import { later } from '../defer.js';
import { TRACKER, type Tracker } from '../routing/tracker.js';
import { claimListeners, enterComponent, runComponent } from './components.js';
import { byAwaits } from './evidence/awaits.js';
import { byErrorOrigin } from './evidence/error-origin.js';
import { byLibrary } from './evidence/library.js';
import { byRejectedPromise } from './evidence/rejected-promise.js';
import { byScriptUrl } from './evidence/script-url.js';
import { byStatedOwner } from './evidence/stated-owner.js';
import { byThrowingScope } from './evidence/throwing-scope.js';
import { alpine } from './libraries/alpine.js';
import { angular } from './libraries/angular.js';
import { jquery } from './libraries/jquery.js';
import { lit } from './libraries/lit.js';
import { react } from './libraries/react.js';
import { sentry } from './libraries/sentry.js';
import { solid } from './libraries/solid.js';
import { svelte } from './libraries/svelte.js';
import { testRunners } from './libraries/test-runners.js';
import { zone } from './libraries/zone.js';
import { libraries } from './library.js';
import { retryOf } from './ownership/scope.js';
import { followAwaits, wrapAwaits } from './platform/awaits.js';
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
import { routeUncaughtErrors } from './uncaught.js';

const LIBRARIES = [sentry, zone, lit, react, svelte, solid, jquery, angular, alpine, testRunners];

const WRAPPERS = [
  wrapReportError,
  wrapPromises,
  wrapAwaits,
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

/** Asked in this order, the surest first. */
const EVIDENCE = [
  byLibrary,
  byStatedOwner,
  byThrowingScope,
  byRejectedPromise,
  byAwaits,
  byErrorOrigin,
  byScriptUrl,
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
  libraries.push(...LIBRARIES);
  // These three add listeners of our own, before there is a wrapper around them.
  routeUncaughtErrors(EVIDENCE);
  watchLeaving();
  later(() => {});
  for (const wrap of WRAPPERS) wrap();
  for (const library of libraries) library.start?.();
}
