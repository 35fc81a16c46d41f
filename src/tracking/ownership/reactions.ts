import { isNative, Reflect, sourceOf } from '../../built-ins.js';
import { readText } from '../../routing/thrown-value.js';
import type { Callable } from './scope.js';

/** zone.js replaces the global, but async functions still make native promises. */
export const NativePromise = (async () => {})().constructor as PromiseConstructor;

const { then } = NativePromise.prototype;

async function thenByAwait(this: unknown, onValue: Callable, onError: Callable): Promise<unknown> {
  let value: unknown;
  try {
    value = await this;
  } catch (error) {
    return onError(error);
  }
  return onValue(value);
}

/** False if a library has wrapped `then` before us. It must not hear our own calls. */
export const isThenNative: boolean = isNative(then);

const unseenThen: Callable = isThenNative ? then : thenByAwait;

/** True while awaits are followed. */
export let isFollowing = false;

export function setFollowing(isOn: boolean): void {
  isFollowing = isOn;
}

/** While this is true, a read of a promise's `constructor` is no `await`. See `platform/awaits.ts`. */
export let isUnwatched = false;

/** Calls a function that reads a promise's `constructor` as an `await` does. */
export function unwatched<T>(callback: Callable, self: unknown, args: unknown[]): T {
  const was = isUnwatched;
  isUnwatched = true;
  try {
    return Reflect.apply(callback, self, args);
  } finally {
    isUnwatched = was;
  }
}

/** For the page's callback within a function that runs `unwatched`. */
export function watched(callback: Callable, self: unknown, args: unknown[]): unknown {
  const was = isUnwatched;
  isUnwatched = false;
  try {
    return Reflect.apply(callback, self, args);
  } finally {
    isUnwatched = was;
  }
}

let attaching: object | undefined;

/** True, once, for the read of `constructor` that `attach` causes. */
export function isAttaching(promise: object): boolean {
  if (!attaching || promise !== attaching) return false;
  attaching = undefined;
  return true;
}

/** Calls `then`, whose read of `constructor` is no `await` either. */
export function attach<T>(
  then: Callable,
  promise: object,
  onValue?: Callable,
  onError?: Callable,
): Promise<T> {
  attaching = promise;
  try {
    return then.call(promise, onValue, onError);
  } finally {
    attaching = undefined;
  }
}

/** A `then` of our own, which no wrapper sees. It handles the promise, as any `then` does. */
export const react = <T>(promise: Promise<T>, onValue: Callable, onError: Callable): Promise<T> =>
  attach(unseenThen, promise, onValue, onError);

/** True for the `resolve` or `reject` of a promise, which runs nobody's code. */
export const isResolver = (callback: Callable): boolean =>
  !readText(callback, 'name') && sourceOf(callback).includes('[native code]');
