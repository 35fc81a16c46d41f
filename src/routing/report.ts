import { Reflect, reportError } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';

/** Set on the global object, where every copy of the library sees it, while `report` runs. */
export const ROUTED: unique symbol = Symbol.for('error-boundary-element.routed');

/** Reports an error to the window and the console. No boundary takes it from there. */
export function report(error: unknown): void {
  // While the window's `error` event is being dispatched, browsers fire no second one.
  if (globalThis.event?.type === 'error') {
    later(() => report(error));
    return;
  }
  Reflect.set(globalThis, ROUTED, true);
  try {
    (reportError ?? console.error)(error);
  } finally {
    Reflect.deleteProperty(globalThis, ROUTED);
  }
}
