import { Object, Reflect } from '../../built-ins.js';
import type { ErrorSource } from '../../routing/failure.js';
import { isObject } from '../../routing/thrown-value.js';
import { noteCall, noteCaller } from './checkpoints.js';
import { frameOf } from './frames.js';
import { isClickOnLink } from './navigation.js';
import type { Owner } from './owner.js';
import { claimResult } from './promise-owners.js';
import { blameOf, close, enter, open } from './scope.js';
import type { Call, Callable, Heir, Span, Suspect } from './scope.js';

/**
 * Makes the wrapper around a callback. Each time, `describe` says what to call and for
 * whom. The wrapper notes the promise that the callback returns, or the fact that it threw.
 */
export function track(describe: (self: never, args: never) => Call): Callable {
  // Chromium keeps ten frames of a stack, so the callback is called from right here.
  // The wrapper is a method because a minifier keeps its name, which `frames.ts` looks for.
  return {
    trackedCall(this: unknown, ...given: unknown[]): unknown {
      const call = describe(this as never, given as never);
      const { callback, self, args = given } = call;
      if (call.event && call.owner) noteEvent(call, call.event, call.owner);
      const frame = call.sealed || call.isNavigation ? undefined : frameOf(call.owner);
      let result: unknown;
      let hasThrown = true;
      open(call);
      // A catch and rethrow would move the reported file and line here, or mute the error altogether.
      try {
        result = frame ? frame(callback, self, args)[0] : Reflect.apply(callback, self, args);
        hasThrown = false;
      } finally {
        end(call, hasThrown);
      }
      if (result) claimResult(result, call.owner);
      return result;
    },
  }.trackedCall;
}

/**
 * False for a callback of another frame, which must stay unwrapped. The browser stops
 * calling it once its frame is gone, and reports its errors to that frame's window.
 */
export const isLocal = (callback: unknown): callback is object =>
  callback instanceof Object || (isObject(callback) && !Object.getPrototypeOf(callback));

export const isLocalFunction = (callback: unknown): callback is Callable =>
  typeof callback === 'function' && isLocal(callback);

function noteEvent(call: Call, event: Event, owner: Owner): void {
  owner.eventCount = (owner.eventCount ?? 0) + 1;
  if (isClickOnLink(event)) call.isNavigation = true;
}

function end(call: Call, hasThrown: boolean): void {
  const innermost = close(call);
  noteCall(call.owner, call.callback);
  noteCaller(call);
  // What a `then` or an update throws goes to a promise, not to the window.
  if (!hasThrown || call.source === 'promise' || call.source === 'render') return;
  let thrower = innermost?.role === 'throw' ? blameOf(innermost) : call;
  if (thrower !== call && thrower?.owner?.stated) thrower = { ...thrower, caller: call };
  if (call.owner?.stated) call.owner.stated.hasThrown = true;
  enter({ role: 'throw', source: call.source, thrower });
}

export const callOf = (
  owner: Owner | undefined,
  source: ErrorSource,
  callback: Callable,
  self: unknown,
): Call => ({ role: 'call', owner, source, callback, self });

/** Makes the call now. */
export const run = (call: Call, args: unknown[]): unknown => track(() => call)(...args);

/** Wraps a callback that the browser will call from an empty stack, so that it runs as `heir`. */
export function bind<T>(callback: T, heir: Heir | undefined, source: ErrorSource): T | Callable {
  if (!isLocalFunction(callback)) return callback;
  return track((self) => ({
    role: 'call',
    owner: heir?.owner,
    entryText: heir?.entryText,
    source,
    callback,
    self,
    isTask: true,
  }));
}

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
