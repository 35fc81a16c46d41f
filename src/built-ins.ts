/*
 * The built-ins as they were at load. A game's `class Map {}` hides the real one from
 * every script on the page, ours too, and a test runner removes globals while our
 * patches still run. ESLint lets no other file name these globals directly.
 */

export const { Array, Function, JSON, Math, Number, Object, Promise, Reflect, RegExp } = globalThis;
export const { String, Proxy, Error, SyntaxError, TypeError } = globalThis;
export const { Map, Set, WeakMap, WeakSet, WeakRef, FinalizationRegistry } = globalThis;

// A server has few of these.
export const { Node, Element, Document, HTMLElement, MutationObserver } = globalThis;
export const { customElements, AbortController, DataTransfer, performance, reportError } =
  globalThis;

export const TAG = Symbol.toStringTag;

const { toString } = Function.prototype;

/** A function's text, whatever `toString` of its own it has. */
export const sourceOf = (callback: unknown): string =>
  typeof callback === 'function' ? toString.call(callback) : '';

const NATIVE_SOURCE = /^function \w+\(\) \{\s+\[native code\]/;

/** False for another library's wrapper around a function of the browser's. */
export const isNative = (value: unknown): boolean => NATIVE_SOURCE.test(sourceOf(value));

/** False on a server, and in jsdom and happy-dom. */
export const isBrowser: boolean = isNative(Node);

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
    Node: Node.prototype?.cloneNode,
    Element: Element.prototype?.closest,
    Document: Document.prototype?.createElement,
  };
  return Object.entries(marks).find(([, mark]) => !mark)?.[0];
}
