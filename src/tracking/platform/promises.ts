import { Promise, reportError, Proxy } from '../../built-ins.js';
import { soon } from '../../defer.js';
import { bind, callOf, isLocalFunction, run, track } from '../ownership/calls.js';
import { noteCall, noteHandOver } from '../ownership/checkpoints.js';
import { endContinuation } from '../ownership/continuations.js';
import { frameOf } from '../ownership/frames.js';
import { mayBeInBoundary } from '../ownership/heirs.js';
import { heirOfThen, ownerOfWork } from '../ownership/inheritance.js';
import { bareMakers, isSchedulersPromise, mayBeFlush } from '../ownership/schedulers.js';
import { noteRejection, noteUse, setPromiseOwner } from '../ownership/promise-owners.js';
import { isFollowing, unwatched, watched } from '../ownership/reactions.js';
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
  const next = unwatched<Promise<unknown>>(then, promise, [
    asPages(onValue),
    asPages(onError, promise),
  ]);
  // Its rejection may fall in the same checkpoint as a child's `await`.
  if (isFollowing) setPromiseOwner(next, undefined);
  return next;
}

/** A lighter wrapper than `track`. `rejected` is the promise, if `callback` is for its error. */
function asPages(callback: Callable | undefined, rejected?: object): Callable | undefined {
  if (!isLocalFunction(callback)) return callback;
  return {
    trackedCall(value: unknown): unknown {
      endContinuation();
      if (rejected) noteError(value, rejected, undefined, callback);
      // A script further down may have settled the promise, and must not own what follows.
      if (isParsing)
        return run({ ...callOf(undefined, 'promise', callback, undefined), isTask: true }, [value]);
      try {
        return callback(value);
      } finally {
        noteCall(undefined, callback);
      }
    },
  }.trackedCall;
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
  const next = unwatched<Promise<unknown>>(then, promise, [
    bind(onValue, heir, 'promise'),
    onOwnedError,
  ]);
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
  const next = unwatched<Promise<unknown>>(then, promise, [onSettled]);
  noteUse(promise);
  soon(() => (wasSettled = false));
  setPromiseOwner(next, owner);
  return next;
}
