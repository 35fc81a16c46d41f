import { Error, isBrowser, Object, Reflect } from '../../dom/built-ins.js';
import { scopeInBoundary } from '../trail/note.js';
import { belongsToScheduler, NativePromise } from '../trail/promises.js';
import { runDueJob } from '../trail/scope.js';
import { isOfInterest, takeTrace } from './checkpoints.js';
import { followOwnersAwait, followPagesAwait } from './continuations.js';
import { followKept, keep, wantsTrace } from './kept.js';
import { isThenNative, reads } from './reactions.js';
import { framesOf } from './wait.js';

/*
 * No function is called for an `await`, but the engine reads the `constructor` of the awaited
 * promise. A getter there sees each one start, in the scope of the code that awaits.
 */

const { prototype } = NativePromise;
const SPECIES: typeof Symbol.species = Symbol.species;
const original = Object.getOwnPropertyDescriptor(prototype, 'constructor')!;

/** WebKit's streams are written with promises, and their `then` reads `constructor` too. */
const WEBKITS_OWN_THEN = 'then@[native code]';

/** What the property would hold without us. */
let value: unknown;

export let isFollowing = false;

const accessor = {
  configurable: true,

  get(this: Promise<unknown>): unknown {
    const isAttaching = this === reads.attaching;
    reads.attaching = undefined;
    runDueJob();
    if (isAttaching) {
      // To `then`, no constructor means a plain promise, and that is its quickest way to make one.
      return value === NativePromise && NativePromise[SPECIES] === value ? undefined : value;
    }
    if (reads.isUnwatched || !mayBeAwaited(this)) return value;

    let scope = scopeInBoundary();
    if (scope && belongsToScheduler(this, scope.owner!)) scope = undefined;
    const isFollowed = scope || isOfInterest();
    // Made here, so that the second frame of its stack is the function that awaits.
    const trace = (isFollowed ? takeTrace() : wantsTrace()) ? new Error() : undefined;
    if (scope) {
      followKept();
      followOwnersAwait(this, scope, trace);
    } else {
      // An Error whose stack is unread would keep the `this` of each frame alive.
      const site = trace && framesOf(trace)[0];
      if (site || !trace?.stack?.includes(WEBKITS_OWN_THEN))
        (isFollowed ? followPagesAwait : keep)(this, site);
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
const mayBeAwaited = (promise: unknown): boolean =>
  typeof promise === 'object' &&
  promise !== prototype &&
  value === NativePromise &&
  globalThis.Promise === value;

/** In a simulated DOM, `Promise` is the test runner's own, and its rejections never reach the window. */
export function followAwaits(isOn = true): void {
  const now = Object.getOwnPropertyDescriptor(prototype, 'constructor');
  if (!isOn) {
    if (now?.get === accessor.get)
      Reflect.defineProperty(prototype, 'constructor', { ...original, value });
    isFollowing = false;
  } else if (isBrowser && isThenNative && now?.writable) {
    ({ value } = now);
    isFollowing = Reflect.defineProperty(prototype, 'constructor', accessor);
  }
}
