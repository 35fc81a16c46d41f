import { Map, Reflect, WeakMap } from '../dom/built-ins.js';
import { isObject } from '../dom/thrown-value.js';

/*
 * If the visitor has typed in failed content, an adapter keeps that mounted. Try again then has
 * to repeat just the effect or the watcher that failed, so each run of one is noted here.
 */

/** By owner and occasion: how to repeat the effect. One that has been cleaned up is not listed. */
const running = new WeakMap<object, Map<string, () => void>>();

export const hasRunningEffect = (owner: object): boolean => !!running.get(owner)?.size;

/** Gives a function that repeats the latest run of the effect, if that is what `occasion` is. */
export const repeaterOf = (
  owner: object | undefined,
  occasion: string,
): (() => void) | undefined =>
  running.get(owner!)?.has(occasion) ? () => running.get(owner!)!.get(occasion)?.() : undefined;

/** Compiled code calls this with the callback of `useEffect`, `watch` or `onMounted`. */
export function effect(callback: unknown, owner: unknown, occasion: string): unknown {
  if (!isObject(owner) || typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    const run = (): unknown => Reflect.apply(callback, this, args);
    let result = run();
    const cleanUp = (): unknown => typeof result === 'function' && result();
    if (!running.has(owner)) running.set(owner, new Map());
    running.get(owner)!.set(occasion, () => {
      cleanUp();
      result = undefined;
      result = run();
    });
    // Vue waits for a promise, and React warns of one.
    if (result !== undefined && typeof result !== 'function') return result;
    return () => {
      running.get(owner)!.delete(occasion);
      cleanUp();
    };
  };
}
