import { customElements, Object, Proxy, Reflect } from '../../dom/built-ins.js';
import { runningScript } from '../trail/scope.js';
import type { Callable } from '../trail/step.js';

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
 * Gives a Proxy that has the name, length and properties of `original`, and prints as it does.
 * Dexie stops following `await` within a transaction if `then` does not print as native code.
 */
export function disguise(
  original: Callable,
  handler: ProxyHandler<Callable>,
  target = original,
): Callable {
  const toString = (): string => original.toString();
  // A subclass inherits from the Proxy, and prints as itself.
  handler.get = (_, key, receiver) =>
    key === 'toString' && receiver === proxy ? toString : Reflect.get(original, key, receiver);
  const proxy = new Proxy(target, handler);
  return proxy;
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
  Reflect.set(target, key, wrap(original as Callable));
}

export type Trap = (original: Callable, self: any, args: any[]) => unknown;

/** Sends a function's calls through `trap`. */
export function patch(target: any, key: string, trap: Trap): void {
  replace(target, key, (original) => disguise(original, { apply: trap }));
}

/** For the busiest functions. A trap is given its arguments in an array, which costs time. */
export function patchWith(target: any, key: string, wrap: (original: Callable) => Callable): void {
  replace(target, key, (original) => disguise(original, {}, wrap(original)));
}

/** Sends `new` of a global class through `construct`. The prototype stays the same object. */
export function patchClass(
  name: string,
  construct: (original: any, args: any[], newTarget: any) => object,
): void {
  replace(globalThis, name, (original) => {
    // Not read back from the global, where WebKit's cache may still give the old class.
    const proxy = disguise(original, { construct });
    if (original.prototype?.constructor === original)
      Reflect.set(original.prototype, 'constructor', proxy);
    return proxy;
  });
}

const { src = '', crossOrigin } = runningScript() ?? {};

const lacksCors =
  src.startsWith('http') && crossOrigin === null && !src.startsWith(`${globalThis.origin}/`);

/**
 * True if we came from another origin without CORS. The browser then reports no
 * rejection that starts in our code, so the functions that start one stay unwrapped.
 */
export const isMuted: boolean = lacksCors || src.startsWith('file:');

export function warnIfMuted(): void {
  if (!lacksCors) return;
  console.warn(
    `<error-boundary>: add the crossorigin attribute to the script ${src}, or the browser hides some errors.`,
  );
}
