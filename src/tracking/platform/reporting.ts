import { Reflect, reportError, WeakRef } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { isContinuation } from '../awaits/continuations.js';
import { currentScope, pastThrows, stepOf, type Call } from '../trail/scope.js';
import { runReporting } from '../wrapping/calls.js';
import { apply, patch } from '../wrapping/patch.js';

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
        runReporting(call, reportError, window, [error]);
        isReplaying = false;
      });
      return undefined;
    }
  }
  return { ...call, callback };
}

/** Unwrapped, a listener's `reportError` would look like an error of other code that it set off. */
export function wrapReportError(): void {
  patch(globalThis, 'reportError', (reportError, self, args) => {
    const scope = pastThrows(currentScope());
    // A script that reports an error goes on running, so unlike after a throw, a reset can bring it back.
    if (!scope || (scope.role !== 'call' && scope.source !== 'script' && !isContinuation(scope)))
      return apply(reportError, self, args);
    const { owner, source, event } = scope;
    return runReporting({ owner, source, event, step: stepOf(scope) }, reportError, self, args);
  });
}
