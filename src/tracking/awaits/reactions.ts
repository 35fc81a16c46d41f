import { isNative, Reflect } from '../../dom/built-ins.js';
import { NativePromise } from '../trail/promises.js';
import type { Callable } from '../trail/step.js';

/*
 * A reaction is a callback that waits on a promise, whether `then` or `await` has added it. `then`
 * reads the promise's `constructor` too, so our own calls must tell the getter that they are no `await`.
 */

const { then } = NativePromise.prototype;

/** Does what `then` does, without calling it. */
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

/** What tells the getter that a read of a promise's `constructor` is no `await`. */
export const reads = {
  /** The promise that `then` is being called on. */
  attaching: undefined as object | undefined,
  isUnwatched: false,
};

const callWith =
  (isUnwatched: boolean) =>
  <T>(callback: Callable, self: unknown, args: unknown[]): T => {
    const was = reads.isUnwatched;
    reads.isUnwatched = isUnwatched;
    try {
      return Reflect.apply(callback, self, args);
    } finally {
      reads.isUnwatched = was;
    }
  };

/** Calls a function that reads a promise's `constructor` as an `await` does. */
export const unwatched = callWith(true);

/** For the page's callback within a function that runs `unwatched`. */
export const watched = callWith(false);

/** Calls `then`, whose read of `constructor` is no `await` either. */
export function attach<T>(
  then: Callable,
  promise: object,
  onValue?: Callable,
  onError?: Callable,
): Promise<T> {
  reads.attaching = promise;
  try {
    return then.call(promise, onValue, onError);
  } finally {
    reads.attaching = undefined;
  }
}

/** A `then` of our own, which no wrapper sees. It handles the promise, as any `then` does. */
export const addReaction = <T>(
  promise: Promise<T>,
  onValue: Callable,
  onError: Callable,
): Promise<T> => attach(unseenThen, promise, onValue, onError);
