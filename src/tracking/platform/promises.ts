import { Promise } from '../../built-ins.js';
import { soon } from '../../defer.js';
import { bind, callOf, run } from '../ownership/calls.js';
import { frameOf } from '../ownership/frames.js';
import {
  bareMakers,
  heirOfThen,
  isSchedulersPromise,
  mayBeFlush,
  ownerOfWork,
} from '../ownership/inheritance.js';
import { noteRejection, setPromiseOwner } from '../ownership/promise-owners.js';
import { isParsing } from '../ownership/running-script.js';
import { lastScope, pastThrows, type Callable, type Heir } from '../ownership/scope.js';
import { apply, isMuted, patch, replace } from '../patch.js';

/** A `then` callback runs as the owner that attached it, and the next promise is that owner's. */
export function wrapPromises(): void {
  // Every `then` on the page comes through here, and a plain function is faster than a Proxy.
  replace(Promise.prototype, 'then', (native) => {
    return {
      then(this: Promise<unknown>, onValue?: Callable, onError?: Callable): Promise<unknown> {
        const heir = mayBeInBoundary() ? heirOfThen(onValue, onError) : undefined;
        if (frameOf(heir?.owner)) return ownedThen(native, this, heir!, onValue, onError);
        if (!isParsing) return native.call(this, onValue, onError);
        // A script further down may settle the promise, and must not own what follows.
        return native.call(
          this,
          bind(onValue, undefined, 'promise'),
          bind(onError, undefined, 'promise'),
        );
      },
    }.then;
  });

  patch(Promise, 'resolve', (resolve, self, args) => {
    const promise = apply(resolve, self, args);
    // This also notices a script that starts with a chain.
    const maker = ownerOfWork();
    if (args[0] === undefined) bareMakers.set(promise, maker);
    return promise;
  });

  if (isMuted()) return;
  patch(Promise, 'reject', (reject, self, args) => {
    const promise = apply(reject, self, args);
    noteRejection(promise);
    setPromiseOwner(promise, ownerOfWork());
    return promise;
  });
}

/** Looking for a script is slow. One that is added later is noticed by its first timer or request. */
function mayBeInBoundary(): boolean {
  const scope = pastThrows(lastScope());
  return isParsing || scope?.role === 'span' || !!scope?.owner?.frame || !!scope?.isNavigation;
}

function ownedThen(
  then: Callable,
  promise: Promise<unknown>,
  heir: Heir,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  const owner = heir.owner!;
  if (isSchedulersPromise(promise, owner)) return then.call(promise, onValue, onError);
  if (mayBeFlush(promise, onValue, onError)) return thenUnlessFlush(then, promise, heir, onValue!);
  const next = then.call(promise, bind(onValue, heir, 'promise'), bind(onError, heir, 'promise'));
  setPromiseOwner(next, owner);
  return next;
}

/** A scheduler's promise shows in its use: it is settled already, and has no value. */
function thenUnlessFlush(
  then: Callable,
  promise: Promise<unknown>,
  { owner, entryText }: Heir,
  onValue: Callable,
): Promise<unknown> {
  let wasSettled = true;
  const next: Promise<unknown> = then.call(promise, (value: unknown) => {
    const heir = wasSettled && value === undefined ? undefined : owner;
    setPromiseOwner(next, heir);
    return run({ ...callOf(heir, 'promise', onValue, undefined), entryText }, [value]);
  });
  soon(() => (wasSettled = false));
  setPromiseOwner(next, owner);
  return next;
}
