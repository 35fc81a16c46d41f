import { isNative } from '../../built-ins.js';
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

// If a library has wrapped `then` before us, it must not hear our own calls.
const unseenThen: Callable = isNative(then) ? then : thenByAwait;

/** A `then` of our own, which no wrapper sees. It handles the promise, as any `then` does. */
export const react = <T>(promise: Promise<T>, onValue: Callable, onError: Callable): Promise<T> =>
  unseenThen.call(promise, onValue, onError);
