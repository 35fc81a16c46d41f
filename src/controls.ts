import { TypeError } from './dom/built-ins.js';
import { isNode } from './dom/nodes.js';
import { findTracker, type AnyFunction } from './routing/tracker.js';

/*
 * The public functions that steer tracking. They ask the page's one tracker, which
 * another copy of the library may have started. A server has none.
 */

/**
 * Gives a function that runs `callback` as the code of `node`: what it throws or starts goes to
 * the boundary around `node`. A boundary as `node` means its content, and `null` means nobody.
 */
export function ownedBy<Callback extends AnyFunction>(
  node: Node | null | undefined,
  callback: Callback,
): (this: ThisParameterType<Callback>, ...args: Parameters<Callback>) => ReturnType<Callback> {
  if (typeof callback !== 'function') {
    throw new TypeError(
      `ownedBy(node, callback): the callback is ${typeof callback}, not a function.`,
    );
  }
  if (typeof document !== 'undefined' && node != null && !isNode(node)) {
    throw new TypeError(
      `ownedBy(node, callback): the node is ${typeof node}, not a DOM node or null.`,
    );
  }
  // The tracker of an older copy has no such method.
  return findTracker()?.ownedBy?.(node ?? null, callback) ?? callback;
}

/**
 * Turns following a native `await` off or on. It is on at first. Off, it
 * gives `Promise.prototype.constructor` back as it was.
 */
export function followAwaits(isOn: boolean): void {
  if (typeof isOn !== 'boolean') {
    throw new TypeError(`followAwaits() takes true or false, and was given ${typeof isOn}.`);
  }
  findTracker()?.followAwaits?.(isOn);
}
