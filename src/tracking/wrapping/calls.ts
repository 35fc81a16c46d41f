import { Object, Reflect } from '../../dom/built-ins.js';
import type { ErrorSource } from '../../routing/failure.js';
import { isObject } from '../../dom/thrown-value.js';
import { isOfInterest, noteCall, noteCaller } from '../awaits/checkpoints.js';
import { isClickOnLink } from '../trail/dispatches.js';
import { isOwnersWork } from '../trail/facts.js';
import { isInside, type Owner } from '../trail/owner.js';
import { claimResult } from '../trail/promises.js';
import { close, enter, never, open, suspectIn } from '../trail/scope.js';
import type { Call, Suspect, Unwrapped } from '../trail/scope.js';
import { signerOf, type Signer } from '../trail/stack.js';
import type { Callable, Step } from '../trail/step.js';
import { mayBeSchedulersStep } from '../verdict/early.js';
import { checkForMonitors } from './monitors.js';

/** Says what a wrapper is to call and for whom. It is given the wrapper's `this` and arguments. */
type Describe = (self: never, args: never, callback: Callable, step: Step | undefined) => Call;

/**
 * Makes the wrapper around a callback, which runs it in a scope, and notes the promise that it returns
 * or that it threw. `wrapped` and `step` are passed on to `describe`, which saves busy callers a closure.
 */
export function track(describe: Describe, wrapped?: Callable, step?: Step): Callable {
  // Chromium keeps ten frames of a stack, so the callback is called from right here.
  // The wrapper is a method because a minifier keeps its name, which `stack.ts` looks for.
  return {
    trackedCall(this: unknown, ...given: unknown[]): unknown {
      const call = describe(this as never, given as never, wrapped!, step);
      const { callback, self, args = given } = call;
      const signer = start(call);
      let result: unknown;
      let hasThrown = true;
      // A catch and rethrow would move the reported file and line here, or mute the error altogether.
      try {
        result = signer ? signer(callback, self, args)[0] : Reflect.apply(callback, self, args);
        hasThrown = false;
      } finally {
        end(call, hasThrown);
      }
      if (result) claimResult(result, call);
      return result;
    },
  }.trackedCall;
}

/** Opens the scope, and gives the signer that is to name its owner in stacks. */
function start(call: Call): Signer | undefined {
  const { owner, event, step } = call;
  open(call);
  if (!owner) return undefined;
  const isThen = step?.api === 'then';
  if (!isThen) owner.runs++;
  if (event && isClickOnLink(event)) call.navigation = 'link';
  if (!isInside(owner)) return undefined;
  if (!isThen) checkForMonitors();
  // An Error that is made during a navigation or a render of the whole app may be anyone's.
  return call.navigation || call.isScheduler ? undefined : signerOf(owner, step);
}

function end(call: Call, hasThrown: boolean): void {
  const innermost = close(call);
  if (isOfInterest()) {
    noteCall(call.owner, call.callback);
    noteCaller(call);
  }
  // What a `then` or an update throws goes to a promise, not to the window.
  if (!hasThrown || call.source === 'promise' || call.source === 'render') return;
  // The error may have come up from a call within this one, which is then the thrower. If that was an
  // `ownedBy` callback, its error may also have been caught, and this be another. The stack will tell.
  let thrower = innermost?.role === 'throw' ? suspectIn(innermost) : call;
  if (thrower !== call && thrower?.owner?.isStated) thrower = { ...thrower, caller: call };
  if (call.owner?.isStated) call.owner.hasThrown = true;
  enter({ role: 'throw', source: call.source, thrower });
}

/**
 * False for a callback of another frame, which must stay unwrapped. The browser stops
 * calling it once its frame is gone, and reports its errors to that frame's window.
 */
export const isLocal = (callback: unknown): callback is object =>
  callback instanceof Object || (isObject(callback) && !Object.getPrototypeOf(callback));

export const isLocalFunction = (callback: unknown): callback is Callable =>
  typeof callback === 'function' && isLocal(callback);

/** Every call starts with the same fields, since adding one later is slow. */
export const callOf = (
  owner: Owner | undefined,
  source: ErrorSource,
  callback: Callable,
  self: unknown,
  step?: Step,
  event?: Event,
): Call => ({
  role: 'call',
  owner,
  source,
  callback,
  self,
  step,
  event,
  isTask: false,
  outer: undefined,
  script: undefined,
});

/** Makes the call now. */
export const run = (call: Call, args: unknown[]): unknown => track(() => call)(...args);

/** Describes the call of a timer, an observer or a `then`, which the browser makes from an empty stack. */
export function taskOf(
  source: ErrorSource,
  self: unknown,
  callback: Callable,
  step: Step | undefined,
): Call {
  // A scheduler's flush runs the whole page's code, which must not start work in its first caller's name.
  const owner = step && (!mayBeSchedulersStep(step) || isOwnersWork(step)) ? step.owner : undefined;
  const call = callOf(owner, source, callback, self, step);
  call.isTask = true;
  return call;
}

const asTask: Describe = (self, _, callback, step) => taskOf('callback', self, callback, step);

/** Wraps the callback of a timer or an observer. With no `step`, it is the page's. */
export const bind = (callback: Callable, step: Step | undefined): Callable =>
  track(asTask, callback, step);

/** Calls a function of the browser's that may report an error, which is then that of `suspect`. */
export function runReporting(
  suspect: Suspect,
  native: Callable,
  self: unknown,
  args: unknown[],
): unknown {
  const { owner, source, event } = suspect;
  const scope: Unwrapped = {
    role: 'unwrapped',
    owner,
    source,
    event,
    isOver: never,
    suspect: () => suspect,
  };
  open(scope);
  try {
    return Reflect.apply(native, self, args);
  } finally {
    close(scope);
  }
}
