import { Set, WeakMap } from '../dom/built-ins.js';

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
