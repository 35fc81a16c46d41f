import { Reflect, reportError, WeakRef } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { blaming } from './calls.js';
import type { Call } from '../trail/scope.js';

/*
 * Browsers fire no `error` event on the window while one is being dispatched there.
 * A boundary fires `boundary-error` at just that time, and some engines run its update
 * then too. So what a listener or a fallback throws would reach the console alone.
 */

let caughtEvent: WeakRef<Event> | undefined;
let isReplaying = false;

/** Calls `route`. If that catches the error, other errors wait until `event` is done. */
export function postponeErrorsDuring<T>(event: Event, route: () => T): T {
  // Postponing again for a postponed error could go on for ever.
  caughtEvent = event.type === 'error' && !isReplaying ? new WeakRef(event) : undefined;
  const boundary = route();
  if (!boundary) caughtEvent = undefined;
  return boundary;
}

/** Sees to it that what a listener or a lifecycle callback throws will reach the window. */
export function reportable(call: Call): Call {
  if (caughtEvent && !caughtEvent.deref()?.eventPhase) caughtEvent = undefined;
  // The window's own `error` listeners are left as the browser treats them.
  if (!caughtEvent || call.self === window) return call;
  function callback(...args: unknown[]): unknown {
    try {
      return Reflect.apply(call.callback, call.self, args);
    } catch (error) {
      later(() => {
        isReplaying = true;
        blaming(call, reportError, window, [error]);
        isReplaying = false;
      });
      return undefined;
    }
  }
  return { ...call, callback };
}
