import { Promise, Proxy, Reflect, reportError } from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { isObject, readText } from '../../dom/thrown-value.js';
import { noteCall, noteCatch } from '../awaits/checkpoints.js';
import { noteSettled } from '../awaits/continuations.js';
import { isFollowing } from '../awaits/getter.js';
import { attach, unwatched, watched } from '../awaits/reactions.js';
import { noteThen, noteWork, ownedScope, scopeInBoundary } from '../trail/note.js';
import { belongsToScheduler, isUnseen, noteBare, noteNext } from '../trail/promises.js';
import { noteRejection, noteUse, setPromiseStep } from '../trail/promises.js';
import { isParsing, type Call } from '../trail/scope.js';
import type { Callable, Step } from '../trail/step.js';
import { isFlush, mayBeFlush } from '../verdict/early.js';
import { isLocalFunction, run, taskOf, track } from '../wrapping/calls.js';
import { apply, isMuted, patch, patchWith } from '../wrapping/patch.js';

/** A `then` is a step of the code that calls it, and so is the promise that it makes. */
export function wrapPromises(): void {
  patchWith(Promise.prototype, 'then', (native) => {
    return {
      then(this: Promise<unknown>, onValue?: Callable, onError?: Callable): Promise<unknown> {
        const scope = scopeInBoundary();
        const isOwned =
          scope &&
          !isForeign(onValue) &&
          !isForeign(onError) &&
          !belongsToScheduler(this, scope.owner!);
        return isOwned
          ? ownersThen(native, this, noteThen(scope, onValue ?? onError), onValue, onError)
          : pagesThen(native, this, onValue, onError);
      },
    }.then;
  });

  patch(Promise, 'resolve', (resolve, self, args) => {
    const promise = unwatched<object>(resolve, self, args);
    // This also notices a script that starts with a chain.
    const maker = ownedScope()?.owner;
    if (args[0] === undefined) noteBare(promise, maker);
    if (!isObject(args[0])) noteSettled(promise);
    return promise;
  });

  // It reads the `constructor` of the promise that its callback gives, and returns that one unhandled.
  patch(Promise, 'try', (attempt, self, args) => {
    if (typeof args[0] === 'function') args[0] = new Proxy(args[0], { apply: watched });
    return unwatched(attempt, self, args);
  });

  if (isMuted) return;
  patch(Promise, 'reject', (reject, self, args) => {
    const promise = apply(reject, self, args);
    noteRejection(promise);
    setPromiseStep(promise, noteWork('Promise.reject'));
    return promise;
  });
}

/** A callback of another frame is nobody's, and so is the promise that it rejects. */
const isForeign = (callback: unknown): boolean =>
  typeof callback === 'function' && !isLocalFunction(callback);

function pagesThen(
  then: Callable,
  promise: object,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  if (!isFollowing && !isParsing) return then.call(promise, onValue, onError);
  const next = attach(
    then,
    promise,
    isLocalFunction(onValue) ? trackedCall.bind(onValue) : onValue,
    isLocalFunction(onError) ? onPagesError.bind(onError, promise) : onError,
  );
  // Its rejection may fall in the same checkpoint as a child's `await`, and must not be taken for that one's.
  if (isFollowing) noteNext(promise, next, null);
  return next;
}

/** A lighter wrapper than `track`, with the callback as `this`. `stack.ts` looks for its name. */
const { trackedCall } = {
  trackedCall(this: Callable, value: unknown): unknown {
    // A script further down may have settled the promise, and must not own what follows.
    if (isParsing) return run(asReaction(undefined, [], this, undefined), [value]);
    try {
      return Reflect.apply(this, undefined, [value]);
    } finally {
      noteCall(undefined, this);
    }
  },
};

function onPagesError(this: Callable, promise: object, error: unknown): unknown {
  noteUse(promise);
  noteCatch(error, promise, undefined, this);
  return trackedCall.call(this, error);
}

const asReaction = (self: unknown, _: unknown, callback: Callable, step: Step | undefined): Call =>
  taskOf('promise', self, callback, step);

function ownersThen(
  then: Callable,
  promise: object,
  step: Step,
  onValue?: Callable,
  onError?: Callable,
): Promise<unknown> {
  if (isLocalFunction(onValue)) {
    if (isUnseen(promise) && mayBeFlush(readText(onValue, 'name'), onError))
      return thenUnlessFlush(then, promise, step, onValue);
    onValue = track(asReaction, onValue, step);
  }
  if (isLocalFunction(onError)) onError = trackOnError(promise, step, onError);
  const next = attach(then, promise, onValue, onError);
  noteNext(promise, next, step, !onError);
  return next;
}

const trackOnError = (promise: object, step: Step, onError: Callable): Callable =>
  track((self, [error]: [unknown]) => {
    noteUse(promise);
    noteCatch(error, promise, step.owner, onError);
    // React's `startTransition` passes a `reportError` that it may have taken before our patch.
    return { ...asReaction(self, [], onError, step), ownsReports: onError === reportError };
  });

/** Whether this is a scheduler's flush shows only when the callback is called. */
function thenUnlessFlush(
  then: Callable,
  promise: object,
  step: Step,
  onValue: Callable,
): Promise<unknown> {
  let wasSettled = true;
  const onSettled = track((self, [value]: [unknown]) => {
    const own = isFlush(wasSettled, value) ? undefined : step;
    setPromiseStep(next, own);
    return asReaction(self, [], onValue, own);
  });
  const next = attach(then, promise, onSettled);
  soon(() => (wasSettled = false));
  noteNext(promise, next, step, true);
  return next;
}
