import { runningScript } from './ownership/running-script.js';
import type { Callable } from './ownership/scope.js';

/* eslint-disable @typescript-eslint/no-explicit-any -- what is wrapped may take and give anything */

/** A global by its name, or `undefined` where the engine lacks it. */
export const globalNamed = (name: string): any => (globalThis as any)[name];

export const { apply } = Reflect;

/**
 * True if we came from another origin without CORS. The browser then reports no
 * rejection that starts in our code, so the functions that start one stay unwrapped.
 */
export function isMuted(): boolean {
  const { src = '', crossOrigin } = runningScript() ?? {};
  return (
    src.startsWith('file:') ||
    (src.startsWith('http') && crossOrigin === null && !src.startsWith(`${origin}/`))
  );
}

/**
 * Replaces the function `target[key]`, on whichever object of the prototype
 * chain holds it. A missing or read-only function is left as it is.
 */
export function replace(target: any, key: string, wrap: (original: Callable) => Callable): void {
  while (target && !Object.hasOwn(target, key)) target = Object.getPrototypeOf(target);
  if (typeof target?.[key] === 'function') Reflect.set(target, key, wrap(target[key]));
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
  replace(globalThis, name, (original) => new Proxy(original, { construct }));
  replace(globalNamed(name)?.prototype, 'constructor', () => globalNamed(name));
}
