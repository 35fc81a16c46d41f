import { RepeatableEffect, type Repeat } from '../adapters/shared/repeats.js';
import { Map, Reflect, WeakMap } from '../dom/built-ins.js';
import { isObject } from '../dom/thrown-value.js';

/*
 * If the visitor has typed in failed content, an adapter keeps that mounted. Try again then has
 * to repeat just the effect or the watcher that failed, so each run of one is noted here.
 */

/** By owner and occasion. */
const effects = new WeakMap<object, Map<string, RepeatableEffect>>();

export const hasActiveEffect = (owner: object): boolean =>
  [...(effects.get(owner)?.values() ?? [])].some(({ isActive }) => isActive);

export const repeatOfEffect = (owner: object, occasion: string): Repeat | undefined =>
  effects.get(owner)?.get(occasion)?.retry;

/** Compiled code calls this with the callback of `useEffect`, `watch` or `onMounted`. */
export function effect(callback: unknown, owner: unknown, occasion: string): unknown {
  if (!isObject(owner) || typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    if (!effects.has(owner)) effects.set(owner, new Map());
    const own = effects.get(owner)!;
    if (!own.has(occasion)) own.set(occasion, new RepeatableEffect());
    return own.get(occasion)!.run(() => Reflect.apply(callback, this, args));
  };
}
