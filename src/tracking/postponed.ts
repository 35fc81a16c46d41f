import { apply, type Callable } from './patch.js';
import { blameSelf, run, within, type Scope } from './scope.js';

/*
 * Browsers fire no `error` event on the window while one is being dispatched
 * there. Boundaries call their listeners at just that time, and some engines
 * run their updates then too, so what throws would reach the console alone.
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

/** `run` for a listener or a lifecycle callback. */
export function runReported(
  scope: Scope,
  callback: Callable,
  self: unknown,
  args: unknown[],
): unknown {
  if (caughtEvent && !caughtEvent.deref()?.eventPhase) caughtEvent = undefined;
  // The window's own `error` listeners are left as the browser treats them.
  if (!caughtEvent || self === window) return run(scope, callback, self, args);
  const postponing = (): unknown => {
    try {
      return apply(callback, self, args);
    } catch (error) {
      setTimeout(() => {
        isReplaying = true;
        within({ ...scope, blame: blameSelf }, reportError, window, [error]);
        isReplaying = false;
      });
      return undefined;
    }
  };
  return run(scope, postponing, self, args);
}
