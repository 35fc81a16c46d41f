import { Reflect } from '../dom/built-ins.js';
import type { ErrorSource, Retry } from './failure.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the page's functions take anything
export type AnyFunction = (this: any, ...args: any[]) => any;

/**
 * What the rest of the library may ask of tracking. A page has one tracker, on
 * the global object, however many copies of the library it loads.
 */
export interface Tracker {
  /** How to retry the code of `node` that is running now. With no node, that of the innermost scope. */
  retryOf(node?: Node): Retry | undefined;
  followAwaits(isOn: boolean): void;
  ownedBy(node: Node | null, callback: AnyFunction): AnyFunction;
  /** Calls `task` as the content of `boundary`. Its result and its throw pass through. */
  runAsContent(boundary: Element, retry: Retry, task: AnyFunction, args: unknown[]): unknown;
  /** Makes the call now. Its result and its throw pass through. */
  runComponent(call: ComponentCall): unknown;
  /**
   * For code that cannot be wrapped: what runs from now until `isOver` is `owner`'s.
   * Gives false if it is nobody's already, and then `isOver` is never asked. `retry` is as for a call.
   */
  enterComponent(owner: Element | null, isOver: () => boolean, retry?: () => void): boolean;
  claimListeners(claim: ListenerClaim): void;
}

/** A component's effect or handler. An `owner` of `null` means nobody. */
export interface ComponentCall {
  owner: Element | null;
  /** `render` is for a callback whose throw the framework catches. */
  source: ErrorSource;
  callback: unknown;
  self?: unknown;
  args?: unknown[];
  event?: Event;
  /** Runs it again. A failure of the call, or of work that it starts, carries this as its `retry`. */
  retry?: () => void;
}

/**
 * Gives a listener to a component rather than to the element that holds it.
 * `null` means nobody, and `undefined` leaves the listener to its element.
 */
export type ListenerClaim = (
  element: Element,
  event: Event,
  listener: object,
) => Element | null | undefined;

export const TRACKER: unique symbol = Symbol.for('error-boundary-element.tracking');

/** `undefined` on a server, and on a page that has loaded `/element` alone. */
export function findTracker(): Tracker | undefined {
  const tracker: unknown = Reflect.get(globalThis, TRACKER);
  // A copy of version 0.1 that started first has left only `true` here.
  return typeof tracker === 'object' ? (tracker as Tracker) : undefined;
}
