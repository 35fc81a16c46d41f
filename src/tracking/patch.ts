import { customElements, Object, Proxy, Reflect } from '../built-ins.js';
import { runningScript } from './ownership/running-script.js';
import type { Callable } from './ownership/scope.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- what is wrapped may take and give anything */

/** A global by its name, or `undefined` where the engine lacks it. */
export const globalNamed = (name: string): any => (globalThis as any)[name];

/** The class of a custom element's tag. A polyfill may have replaced the registry since our load. */
export function definedClass(tag: unknown): CustomElementConstructor | undefined {
  if (typeof tag !== 'string' || !tag.includes('-')) return undefined;
  const current = globalThis.customElements;
  return (typeof current?.get === 'function' ? current : customElements).get(tag.toLowerCase());
}

export const { apply } = Reflect;

/**
 * True if we came from another origin without CORS. The browser then reports no
 * rejection that starts in our code, so the functions that start one stay unwrapped.
 */
export function isMuted(): boolean {
  const { src = '', crossOrigin } = runningScript() ?? {};
  return (
    src.startsWith('file:') ||
    (src.startsWith('http') && crossOrigin === null && !src.startsWith(`${globalThis.origin}/`))
  );
}

/**
 * Replaces the function `target[key]`, on whichever object of the prototype
 * chain holds it. A missing or read-only function is left as it is.
 */
export function replace(target: any, key: string, wrap: (original: Callable) => Callable): void {
  while (target && !Object.hasOwn(target, key)) target = Object.getPrototypeOf(target);
  const original: unknown = target?.[key];
  if (typeof original !== 'function') return;
  const { configurable, writable } = Object.getOwnPropertyDescriptor(target, key)!;
  // A page's `function reportError() {}` only shares the name. Declaring it locks the property.
  if (writable === false || (target === globalThis && !configurable)) return;
  const wrapper = wrap(original as Callable);
  // An earlier wrapper may have properties, such as a spy's `calls`. A Proxy shows them by itself.
  if (!Object.keys(wrapper).length && Object.keys(original).length)
    Object.setPrototypeOf(wrapper, original);
  Reflect.set(target, key, wrapper);
}

/** Sends a function's calls through `trap`. As a Proxy it keeps its name, length and properties. */
export function patch(
  target: any,
  key: string,
  trap: (original: Callable, self: any, args: any[]) => unknown,
): void {
  replace(target, key, (original) => new Proxy(original, { apply: trap }));
}

/** Sends `new` of a global class through `construct`. The prototype stays the same object. */
export function patchClass(
  name: string,
  construct: (original: any, args: any[], newTarget: any) => object,
): void {
  replace(globalThis, name, (original) => {
    // Not read back from the global, where WebKit's cache may still give the old class.
    const proxy = new Proxy(original, { construct });
    if (original.prototype?.constructor === original)
      Reflect.set(original.prototype, 'constructor', proxy);
    return proxy;
  });
}
