import { Object, Reflect } from '../../dom/built-ins.js';
import type { ErrorSource } from '../../routing/failure.js';
import { isObject } from '../../dom/thrown-value.js';
import { isOfInterest, noteCall, noteCaller } from '../awaits/index.js';
import { frameOf } from '../trail/frames.js';
import { isClickOnLink } from '../trail/navigation.js';
import { isInside, type Owner } from '../trail/owner.js';
import { claimResult } from '../trail/promises.js';
import { blameOf, close, enter, open } from '../trail/scope.js';
import type { Call, Span, Suspect } from '../trail/scope.js';
import type { Callable, Step } from '../trail/step.js';
import { isSchedulersStep } from '../verdict/early.js';
import { checkForMonitors } from './monitors.js';

type Describe = (self: never, args: never, callback: Callable, step: Step | undefined) => Call;

/**
 * Makes the wrapper around a callback. Each time, `describe` says what to call and for whom,
 * and is given the other two. The wrapper notes the promise that the callback returns, or that it threw.
 */
export function track(describe: Describe, wrapped?: Callable, step?: Step): Callable {
  // Chromium keeps ten frames of a stack, so the callback is called from right here.
  // The wrapper is a method because a minifier keeps its name, which `frames.ts` looks for.
  return {
    trackedCall(this: unknown, ...given: unknown[]): unknown {
      const call = describe(this as never, given as never, wrapped!, step);
      const { callback, self, args = given } = call;
      const frame = start(call);
      let result: unknown;
      let hasThrown = true;
      // A catch and rethrow would move the reported file and line here, or mute the error altogether.
      try {
        result = frame ? frame(callback, self, args)[0] : Reflect.apply(callback, self, args);
        hasThrown = false;
      } finally {
        end(call, hasThrown);
      }
      if (result) claimResult(result, call);
      return result;
    },
  }.trackedCall;
}

/** Opens the scope, and gives the frame that is to name its owner in stacks. */
function start(call: Call): ReturnType<typeof frameOf> | undefined {
  const { owner, event, step } = call;
  open(call);
  if (!owner) return undefined;
  if (step?.api !== 'then') {
    owner.runs++;
    checkForMonitors();
  }
  if (event && isClickOnLink(event)) call.navigation = 'link';
  // An Error that is made in these may be the router's or the framework's.
  return isInside(owner) && !call.navigation && !call.isScheduler
    ? frameOf(owner, step)
    : undefined;
}

function end(call: Call, hasThrown: boolean): void {
  const innermost = close(call);
  if (isOfInterest()) {
    noteCall(call.owner, call.callback);
    noteCaller(call);
  }
  // What a `then` or an update throws goes to a promise, not to the window.
  if (!hasThrown || call.source === 'promise' || call.source === 'render') return;
  let thrower = innermost?.role === 'throw' ? blameOf(innermost) : call;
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
  const owner = step && !isSchedulersStep(step) ? step.owner : undefined;
  const call = callOf(owner, source, callback, self, step);
  call.isTask = true;
  return call;
}

const asTask: Describe = (self, _, callback, step) => taskOf('callback', self, callback, step);

/** Wraps the callback of a timer or an observer. With no `step`, it is the page's. */
export const bind = (callback: Callable, step: Step | undefined): Callable =>
  track(asTask, callback, step);

/** Calls a function of the browser's that may report an error, and blames that on `suspect`. */
export function blaming(
  suspect: Suspect,
  native: Callable,
  self: unknown,
  args: unknown[],
): unknown {
  const { owner, source, event } = suspect;
  const span: Span = {
    role: 'span',
    owner,
    source,
    event,
    isOver: () => false,
    blame: () => suspect,
  };
  open(span);
  try {
    return Reflect.apply(native, self, args);
  } finally {
    close(span);
  }
}
