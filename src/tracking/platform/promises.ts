import { Promise, Proxy, Reflect, reportError } from '../../built-ins.js';
import { soon } from '../../defer.js';
import { bind, callOf, isLocalFunction, run, track } from '../ownership/calls.js';
import { noteCall, noteHandOver } from '../ownership/checkpoints.js';
import { endContinuation } from '../ownership/continuations.js';
import { frameOf } from '../ownership/frames.js';
import { mayBeInBoundary } from '../ownership/heirs.js';
import { heirOfThen, ownerOfWork } from '../ownership/inheritance.js';
import { bareMakers, isSchedulersPromise, mayBeFlush } from '../ownership/schedulers.js';
import {
  noteRejection,
  noteUse,
  setPagesNext,
  setPromiseOwner,
} from '../ownership/promise-owners.js';
import { attach, isFollowing, unwatched, watched } from '../ownership/reactions.js';
import { isParsing } from '../ownership/running-script.js';
import type { Callable, Heir } from '../ownership/scope.js';
import { apply, isMuted, patch, replace } from '../patch.js';

/** A `then` callback runs as the owner that attached it, and the next promise is that owner's. */
export function wrapPromises(): void {
  // Every `then` on the page comes through here, and a plain function is faster than a Proxy.
  replace(Promise.prototype, 'then', (native) => {
    return {
      then(this: Promise<unknown>, onValue?: Callable, onError?: Callable): Promise<unknown> {
        const heir = mayBeInBoundary() ? heirOfThen(onValue, onError) : undefined;
        if (frameOf(heir?.owner)) return ownedThen(native, this, heir!, onValue, onError);
        return pagesThen(native, this, onValue, onError);
      },
    }.then;
  });

  patch(Promise, 'resolve', (resolve, self, args) => {
    const promise = unwatched<object>(resolve, self, args);
    // This also notices a script that starts with a chain.
    const maker = ownerOfWork();
    if (args[0] === undefined) bareMakers.set(promise, maker);
    return promise;
  });

  // It reads the `constructor` of the promise that its callback gives, and returns that one unhandled.
  patch(Promise, 'try', (attempt, self, args) => {
    if (typeof args[0] === 'function') args[0] = new Proxy(args[0], { apply: watched });
    return unwatched(attempt, self, args);
  });

  if (isMuted()) return;
  patch(Promise, 'reject', (reject, self, args) => {
    const promise = apply(reject, self, args);
    noteRejection(promise);
    setPromiseOwner(promise, ownerOfWork());
    return promise;
  });
}

function pagesThen(
  then: Callable,
  promise: object,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  if (!isFollowing && !isParsing) return then.call(promise, onValue, onError);
  const next = attach(then, promise, asPages(onValue), onError && asPagesOnError(promise, onError));
  // Its rejection may fall in the same checkpoint as a child's `await`.
  if (isFollowing) setPagesNext(promise, next);
  return next;
}

/** A lighter wrapper than `track`, with the callback as `this`. `frames.ts` looks for its name. */
const { trackedCall } = {
  trackedCall(this: Callable, value: unknown): unknown {
    endContinuation();
    // A script further down may have settled the promise, and must not own what follows.
    if (isParsing)
      return run({ ...callOf(undefined, 'promise', this, undefined), isTask: true }, [value]);
    try {
      return Reflect.apply(this, undefined, [value]);
    } finally {
      noteCall(undefined, this);
    }
  },
};

const asPages = (callback?: Callable): Callable | undefined =>
  isLocalFunction(callback) ? trackedCall.bind(callback) : callback;

function asPagesOnError(promise: object, callback?: Callable): Callable | undefined {
  if (!isLocalFunction(callback)) return callback;
  return (error) => {
    noteError(error, promise, undefined, callback);
    return trackedCall.call(callback, error);
  };
}

function noteError(
  error: unknown,
  promise: object,
  owner: Heir['owner'],
  callback: Callable,
): void {
  noteUse(promise);
  noteHandOver(error, promise, owner, callback);
}

function ownedThen(
  then: Callable,
  promise: object,
  heir: Heir,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  const { owner, entryText } = heir;
  if (isSchedulersPromise(promise, owner!)) return pagesThen(then, promise, onValue, onError);
  if (mayBeFlush(promise, onValue, onError)) return thenUnlessFlush(then, promise, heir, onValue!);
  let onOwnedError = onError;
  if (isLocalFunction(onError)) {
    onOwnedError = track((self, [error]: [unknown]) => {
      noteError(error, promise, owner, onError);
      // React's `startTransition` passes a `reportError` that it may have taken before our patch.
      const ownsReports = onError === reportError;
      return { ...callOf(owner, 'promise', onError, self), entryText, isTask: true, ownsReports };
    });
  } else {
    noteUse(promise);
  }
  const next = attach(then, promise, bind(onValue, heir, 'promise'), onOwnedError);
  setPromiseOwner(next, owner);
  return next;
}

/** A scheduler's promise shows in its use: it is settled already, and has no value. */
function thenUnlessFlush(
  then: Callable,
  promise: object,
  { owner, entryText }: Heir,
  onValue: Callable,
): Promise<unknown> {
  let wasSettled = true;
  const onSettled = (value: unknown): unknown => {
    const heir = wasSettled && value === undefined ? undefined : owner;
    setPromiseOwner(next, heir);
    return run({ ...callOf(heir, 'promise', onValue, undefined), entryText, isTask: true }, [
      value,
    ]);
  };
  const next = attach(then, promise, onSettled);
  noteUse(promise);
  soon(() => (wasSettled = false));
  setPromiseOwner(next, owner);
  return next;
}
