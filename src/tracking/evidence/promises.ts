import { readStack } from '../frames.js';
import { errorOwners, type Owner } from '../owner.js';
import { apply, isMuted, patch, replace, type Callable } from '../patch.js';
import { ownerOfPromise, setPromiseOwner } from '../promise-owners.js';
import { isParsing } from '../running-script.js';
import { bind, currentOwner, lastScope, run } from '../scope.js';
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
          // An owner without a frame lies outside every boundary, and its work is not followed.
          // A script that is added later is noticed by its first `fetch`, timer or `Promise.resolve`.
          const scope = lastScope();
          const owner =
            isParsing || scope?.isOver || scope?.owner?.frame ? currentOwner() : undefined;
          if (owner?.frame) return ownedThen(native, this, owner, onValue, onError);
          if (!isParsing) return native.call(this, onValue, onError);
          // A script further down may settle the promise, and must not own what follows.
          return native.call(this, asThePage(onValue), asThePage(onError));
        },
      }).then,
  );

  patch(Promise, 'resolve', (resolve, self, args) => {
    const promise = apply(resolve, self, args);
    // This also notices a script that starts with a chain.
    const maker = currentOwner();
    if (args[0] === undefined) bareMakers.set(promise, maker);
    return promise;
  });

  if (!isMuted())
    patch(Promise, 'reject', (reject, self, args) => {
      const promise = (lastRejection = apply(reject, self, args));
      queueMicrotask(() => (lastRejection = undefined));
      setPromiseOwner(promise, currentOwner());
      return promise;
    });

  return ({ error, promise }) => {
    if (!promise) return undefined;
    // A promise known to be the page's clears a child, even if the child made the Error.
    let owner = ownerOfPromise(promise);
    if (owner === undefined) {
      owner = errorOwners.has(error as object)
        ? errorOwners.get(error as object)
        : readStack(error)[1];
    }
    return owner ? { owner, source: 'promise' } : undefined;
  };
}

const asThePage = (callback?: Callable): Callable | undefined =>
  bind(callback, undefined, 'promise');

function ownedThen(
  then: Callable,
  promise: Promise<unknown>,
  owner: Owner,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  // Vue and Preact flush the whole page's updates in a `then` on one long-lived promise.
  if (ownerOfPromise(promise) === undefined) {
    if (bareMakers.has(promise)) {
      if (bareMakers.get(promise) !== owner) return then.call(promise, onValue, onError);
    } else if (typeof onValue === 'function' && onValue.name && !onError) {
      return thenUnlessFlush(then, promise, owner, onValue);
    }
  }
  const next: Promise<unknown> = then.call(
    promise,
    bind(onValue, owner, 'promise'),
    bind(onError, owner, 'promise'),
  );
  setPromiseOwner(next, owner);
  return next;
}

/** A scheduler's promise from before the load shows in its use: it is settled, with no value. */
function thenUnlessFlush(
  then: Callable,
  promise: Promise<unknown>,
  owner: Owner,
  onValue: Callable,
): Promise<unknown> {
  let wasSettled = true;
  const next: Promise<unknown> = then.call(promise, (value: unknown) => {
    const heir = wasSettled && value === undefined ? undefined : owner;
    setPromiseOwner(next, heir);
    return run({ owner: heir, source: 'promise' }, onValue, undefined, [value]);
  });
  queueMicrotask(() => (wasSettled = false));
  setPromiseOwner(next, owner);
  return next;
}
