import { ReactiveElement } from 'lit';
import { findBoundary } from '../../routing/tree.js';
import { readStack } from '../frames.js';
import { elementOf, ownerOf, type Owner } from '../owner.js';
import { patch } from '../patch.js';
import { ownerOfPromise } from '../promise-owners.js';
import { run, type Suspect } from '../scope.js';
import type { Evidence } from '../uncaught.js';
import { lastRejection } from './promises.js';

/*
 * A Lit update that throws rejects `updateComplete`. The next update starts by
 * passing the same value to `Promise.reject`: the echo.
 */

interface FailedUpdate extends Suspect {
  owner: Owner;
  isReported?: boolean;
  /** A task has passed since. If it is not reported by now, somebody has handled it. */
  isOld?: boolean;
}

const byPromise = new WeakMap<object, FailedUpdate>();
const byOwner = new WeakMap<object, FailedUpdate>();
const byElement = new WeakMap<object, FailedUpdate>();
const inFirstUpdated = new WeakSet<object>();
const watched = new WeakSet<object>();

export function trackLitUpdates(): Evidence {
  // This covers elements that share our copy of Lit and were defined before the load.
  watchLitUpdates(ReactiveElement.prototype);
  return ({ error, promise }) => {
    if (!promise) return undefined;
    const waiter = ownerOfPromise(promise) ?? undefined;
    const failed = byPromise.get(promise) ?? findAwaited(error, waiter);
    if (!failed) return undefined;
    failed.isReported = true;
    // If the element itself was waiting, the rest of that callback must be retried as well.
    const rest = elementOf(waiter) === elementOf(failed.owner) && waiter?.retry;
    return rest ? { ...failed, retry: [failed.owner.retry!, rest] } : failed;
  };
}

/** Code that waits for `updateComplete` passes the update's error on in a promise of its own. */
function findAwaited(error: unknown, waiter: Owner | undefined): FailedUpdate | undefined {
  const [, maker] = readStack(error);
  if (maker) return byOwner.get(maker);
  // With no stack to tell, only an element that waits for itself is known.
  const element = elementOf(waiter);
  const failed = element && byElement.get(element);
  return failed?.isReported ? undefined : failed;
}

/** Wraps the update methods that `prototype` itself has, for any copy of Lit. */
export function watchLitUpdates(prototype: object): void {
  if (!('enableUpdating' in prototype) || watched.has(prototype)) return;
  watched.add(prototype);
  // Subclasses override `getUpdateComplete` with async functions, which would make a new rejection.
  let base: object = prototype;
  while ('enableUpdating' in Object.getPrototypeOf(base)) base = Object.getPrototypeOf(base);

  if (Object.hasOwn(prototype, 'scheduleUpdate')) {
    patch(prototype, 'scheduleUpdate', (update, self: Element, args) => {
      settleEcho(self);
      const promise: object = Reflect.get(base, 'getUpdateComplete').call(self);
      let hasThrown = true;
      try {
        const result = run(
          { owner: ownerOf(self, 'update'), source: 'render' },
          update,
          self,
          args,
        );
        hasThrown = false;
        return result;
      } finally {
        if (hasThrown && !byElement.has(self)) {
          const retry = inFirstUpdated.delete(self) ? 'first-update' : 'update';
          const failed: FailedUpdate = { owner: ownerOf(self, retry), source: 'render' };
          byElement.set(self, failed);
          byPromise.set(promise, failed);
          byOwner.set(failed.owner, failed);
          setTimeout(() => (failed.isOld = true));
        }
      }
    });
  }

  if (Object.hasOwn(prototype, 'firstUpdated') && prototype !== base) {
    patch(prototype, 'firstUpdated', (firstUpdated, self: Element, args) => {
      const isOutermost = !inFirstUpdated.has(self);
      inFirstUpdated.add(self);
      const result = run(
        { owner: ownerOf(self, 'first-update'), source: 'render' },
        firstUpdated,
        self,
        args,
      );
      if (isOutermost) inFirstUpdated.delete(self);
      return result;
    });
  }
}

function settleEcho(element: Element): void {
  const failed = byElement.get(element);
  byElement.delete(element);
  if (failed?.isReported || failed?.isOld) byOwner.delete(failed.owner);
  if (!failed || !lastRejection) return;
  if (failed.isReported) {
    if (findBoundary(element)) lastRejection.catch(() => {});
  } else if (!failed.isOld) {
    // This update came so soon that it handled the rejection, so the echo is the only report.
    byPromise.set(lastRejection, failed);
  }
}
