import { trackCallbacks } from './evidence/callbacks.js';
import { trackConstructors } from './evidence/constructors.js';
import { trackCustomElements } from './evidence/custom-elements.js';
import { trackFetch } from './evidence/fetch.js';
import { trackHandlers } from './evidence/handlers.js';
import { trackEventsInFlight } from './evidence/in-flight.js';
import { trackListeners } from './evidence/listeners.js';
import { trackLitUpdates } from './evidence/lit.js';
import { trackPromises } from './evidence/promises.js';
import { trackScripts } from './evidence/scripts.js';
import { trackThrows } from './evidence/thrown.js';
import { routeUncaughtErrors, type Evidence } from './uncaught.js';

const STARTED = Symbol.for('error-boundary-element.tracking');

/** Each of these patches what it needs. Those that give evidence are asked in this order. */
const TRACKERS: (() => Evidence | void)[] = [
  trackThrows,
  trackLitUpdates,
  trackPromises,
  trackScripts,
  trackFetch,
  trackCallbacks,
  trackHandlers,
  trackEventsInFlight,
  trackListeners,
  trackConstructors,
  trackCustomElements,
];

/** Starts tracking, unless another copy of the library has. */
export function startTracking(): void {
  if (STARTED in globalThis) return;
  Reflect.defineProperty(globalThis, STARTED, {});
  const evidence: Evidence[] = [];
  // This comes first, so that our own listeners are not wrapped.
  routeUncaughtErrors(evidence);
  for (const track of TRACKERS) {
    const find = track();
    if (find) evidence.push(find);
  }
}
