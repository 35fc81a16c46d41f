import { Error, isBrowser, Object, Reflect } from '../../built-ins.js';
import { isOfInterest, takeTrace } from '../ownership/checkpoints.js';
import { followAwait, followPagesAwait, resumedWaitOf } from '../ownership/continuations.js';
import { frameOf } from '../ownership/frames.js';
import { givingScope, mayBeInBoundary } from '../ownership/heirs.js';
import { isSchedulersPromise } from '../ownership/schedulers.js';
import {
  isAttaching,
  isThenNative,
  isUnwatched,
  NativePromise,
  setFollowing,
} from '../ownership/reactions.js';
import { runDueJob, type Scope } from '../ownership/scope.js';
import { waitOf } from '../ownership/waits.js';

/*
 * No function is called for an `await`, but the engine reads the `constructor` of the awaited
 * promise. A getter there sees each one start, in the scope of the code that awaits.
 */

const { prototype } = NativePromise;
const SPECIES: typeof Symbol.species = Symbol.species;
const original = Object.getOwnPropertyDescriptor(prototype, 'constructor')!;

/** What the property would hold without us. */
let value: unknown;

const accessor = {
  configurable: true,

  get(this: Promise<unknown>): unknown {
    if (isAttaching(this)) {
      runDueJob();
      // To `then`, no constructor means a plain promise, and that is its quickest way to make one.
      if (value === NativePromise && NativePromise[SPECIES] === NativePromise) return undefined;
    } else if (isUnwatched) {
      runDueJob();
    } else if (
      typeof this === 'object' &&
      this !== prototype &&
      value === NativePromise &&
      isPromiseNative()
    ) {
      const scope = ownedScope(this);
      // Made here, so that the second frame of its stack is the function that awaits.
      const trace = (scope || isOfInterest()) && takeTrace() ? new Error() : undefined;
      try {
        const wait = scope && waitOf(scope, resumedWaitOf(scope), trace);
        if (wait || trace) followAwait(this, wait ?? { trace }, scope);
        else followPagesAwait(this);
      } catch {
        // An object that only inherits from a promise, or a Proxy around one, is not awaited this way.
      }
    }
    return value;
  },

  set(this: object, assigned: unknown): void {
    if (this === prototype) value = assigned;
    else
      Reflect.defineProperty(this, 'constructor', {
        ...original,
        enumerable: true,
        value: assigned,
      });
  },
};

/**
 * zone.js and polyfills put a Promise of their own in its place. They read the `constructor`
 * of native promises that nobody awaits, whose rejections our reaction would then swallow.
 */
const isPromiseNative = (): boolean => globalThis.Promise === NativePromise;

/** The running scope, if its owner is in a boundary and inherits this `await`. */
function ownedScope(promise: object): Scope | undefined {
  const scope = mayBeInBoundary() ? givingScope() : undefined;
  return scope && frameOf(scope.owner) && !isSchedulersPromise(promise, scope.owner)
    ? scope
    : undefined;
}

/** In a simulated DOM, `Promise` is the test runner's own, and its rejections never reach the window. */
export function followAwaits(isOn: boolean): void {
  const now = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (!isOn) {
    if (now?.get === accessor.get)
      Reflect.defineProperty(prototype, 'constructor', { ...original, value });
    setFollowing(false);
  } else if (isBrowser && isThenNative && now?.writable) {
    ({ value } = now);
    setFollowing(Reflect.defineProperty(prototype, 'constructor', accessor));
  }
}

export const wrapAwaits = (): void => followAwaits(true);
