import { readStack } from '../frames.js';
import { errorOwners, promiseOwners, type Owner } from '../owner.js';
import { apply, isMuted, patch, replace, type Callable } from '../patch.js';
import { bind, currentOwner, run } from '../scope.js';
import type { Evidence } from '../uncaught.js';

/** The makers of bare `Promise.resolve()` promises, which schedulers keep and reuse. */
const bareMakers = new WeakMap<object, Owner | undefined>();

/** The latest result of `Promise.reject`, until the microtasks queued before it have run. */
export let lastRejection: Promise<unknown> | undefined;

export function trackPromises(): Evidence {
  // Every `then` on the page comes through here, and a plain function is faster than a Proxy.
  replace(
    Promise.prototype,
    'then',
    (native) =>
      ({
        then(this: Promise<unknown>, onValue?: Callable, onError?: Callable): Promise<unknown> {
          const owner = currentOwner();
          // An owner without a frame lies outside every boundary, and such code pays nothing.
          return owner?.frame
            ? ownedThen(native, this, owner, onValue, onError)
            : native.call(this, onValue, onError);
        },
      }).then,
  );

  patch(Promise, 'resolve', (resolve, self, args) => {
    const promise = apply(resolve, self, args);
    if (args[0] === undefined) bareMakers.set(promise, currentOwner());
    return promise;
  });

  if (!isMuted())
    patch(Promise, 'reject', (reject, self, args) => {
      const promise = (lastRejection = apply(reject, self, args));
      queueMicrotask(() => (lastRejection = undefined));
      promiseOwners.set(promise, currentOwner());
      return promise;
    });

  return ({ error, promise }) => {
    let owner: Owner | undefined;
    // A promise known to be the page's clears a child, even if the child made the Error.
    if (promise && promiseOwners.has(promise)) owner = promiseOwners.get(promise);
    else if (promise)
      owner = errorOwners.has(error as object)
        ? errorOwners.get(error as object)
        : readStack(error)[1];
    return { owner, source: 'promise' };
  };
}

function ownedThen(
  then: Callable,
  promise: Promise<unknown>,
  owner: Owner,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  // Vue and Preact flush the whole page's updates in a `then` on one long-lived promise.
  const isBare = bareMakers.has(promise);
  if (isBare && bareMakers.get(promise) !== owner) return then.call(promise, onValue, onError);

  // Such a promise from before the load is known by its use: it is settled, has no value,
  // and gets a lone named function.
  let mayBeFlush =
    !isBare &&
    !onError &&
    typeof onValue === 'function' &&
    !!onValue.name &&
    !promiseOwners.has(promise);
  const callback = mayBeFlush
    ? (value: unknown): unknown => {
        if (!mayBeFlush || value !== undefined)
          return run({ owner, source: 'promise' }, onValue!, undefined, [value]);
        promiseOwners.delete(next);
        return onValue!(value);
      }
    : bind(onValue, owner, 'promise');
  const next: Promise<unknown> = then.call(promise, callback, bind(onError, owner, 'promise'));
  if (mayBeFlush) queueMicrotask(() => (mayBeFlush = false));
  promiseOwners.set(next, owner);
  return next;
}
