/*
 * The built-ins as they were at load. A game's `class Map {}` hides the real one from
 * every script on the page, ours too, and a test runner removes globals while our
 * patches still run. ESLint lets no other file name these globals directly.
 */

// Babel's CommonJS output calls the global `Object` first, which a constant of that name would hide.
const RealObject = globalThis.Object;
export { RealObject as Object };

export const { Array, Function, JSON, Math, Number, Promise, Reflect, RegExp } = globalThis;
export const { String, Proxy, Error, SyntaxError, TypeError } = globalThis;
export const { Map, Set, WeakMap, WeakSet, WeakRef, FinalizationRegistry } = globalThis;

// A server has few of these.
export const { HTMLElement, MutationObserver, CustomEvent } = globalThis;
export const { AbortController, AbortSignal, DataTransfer } = globalThis;
export const { customElements } = globalThis;

export const TAG = Symbol.toStringTag;

const { toString } = Function.prototype;

/** A function's text, whatever `toString` of its own it has. */
export const sourceOf = (callback: unknown): string =>
  typeof callback === 'function' ? toString.call(callback) : '';

const NATIVE_SOURCE = /^function \w+\(\) \{\s+\[native code\]/;

/** False for another library's wrapper around a function of the browser's. */
export const isNative = (value: unknown): boolean => NATIVE_SOURCE.test(sourceOf(value));

/**
 * A linked list's `function Node() {}` from before the load has replaced that global.
 * The browser's class is still in the prototype chain of `heir`.
 */
function inherited<Name extends keyof typeof globalThis>(
  name: Name,
  heir: object | undefined,
): (typeof globalThis)[Name] {
  while ((heir &&= RealObject.getPrototypeOf(heir))) {
    const { constructor } = heir;
    if (isNative(constructor) && constructor.name === name) return constructor as never;
  }
  return globalThis[name];
}

export const EventTarget = inherited('EventTarget', globalThis.document);
export const Node = inherited('Node', globalThis.document);
export const Document = inherited('Document', globalThis.document);
export const Element = inherited('Element', HTMLElement?.prototype);

/** False on a server, and in jsdom and happy-dom. */
export const isBrowser: boolean = isNative(Node);

/** `addEventListener` without our wrapper, for listeners of our own. */
export const addOwnListener = Node?.prototype.addEventListener;

const { addEventListener, dispatchEvent } = EventTarget?.prototype ?? {};

/** Has the browser call `listener` now, and report what that throws. */
export function callAsListener(listener: EventListenerOrEventListenerObject): void {
  const target = new EventTarget();
  addEventListener.call(target, 'call', listener);
  dispatchEvent.call(target, new CustomEvent('call'));
}

const throwToWindow = (error: unknown): void =>
  callAsListener(() => {
    throw error;
  });

/** A form's own `function reportError(field, text)` must not be given our errors. */
export const reportError: (error: unknown) => void =
  isBrowser && !isNative(globalThis.reportError) ? throwToWindow : globalThis.reportError;

/** A dashboard's `var performance` may have replaced the clock. Each event has the same time. */
export const performance: { now(): number } =
  typeof globalThis.performance?.now === 'function'
    ? globalThis.performance
    : { now: () => new CustomEvent('now').timeStamp };

// An engine shows in the Errors that it makes.
const sample = new Error();
export const isChromium: boolean = !!sample.stack?.startsWith('Error');
export const isWebKit: boolean = 'line' in sample;

/**
 * A `function Map() {}` from before the load has replaced the real one for good.
 * Gives the name of a built-in that we need and that is gone in this way.
 */
export function findLostBuiltIn(): string | undefined {
  const marks = {
    Map: Map.prototype?.has,
    Set: Set.prototype?.has,
    Proxy: Proxy.revocable,
    Symbol: TAG,
  };
  return RealObject.entries(marks).find(([, mark]) => !mark)?.[0];
}
