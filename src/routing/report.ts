import { Reflect, reportError, Set, WeakMap } from '../dom/built-ins.js';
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

const said = new WeakMap<Element, Set<string>>();

/** Says what is wrong with a boundary, once for each boundary and message. */
export function warnOnce(boundary: Element, message: string): void {
  const messages = said.get(boundary) ?? new Set();
  if (messages.has(message)) return;
  said.set(boundary, messages.add(message));
  warn(boundary, message);
}

export function warn(boundary: Element, message: string): void {
  console.warn(`<${boundary.localName}>: ${message}`, boundary);
}
