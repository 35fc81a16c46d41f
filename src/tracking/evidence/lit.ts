import { ReactiveElement } from 'lit';
import { findBoundary } from '../../routing/tree.js';
import { ownerOf } from '../owner.js';
import { patch } from '../patch.js';
import { run, type Suspect } from '../scope.js';
import type { Evidence } from '../uncaught.js';
import { lastRejection } from './promises.js';

/*
 * A Lit update that throws rejects `updateComplete`. The next update starts by
 * passing the same value to `Promise.reject`: the echo.
 */

interface FailedUpdate extends Suspect {
  isReported?: boolean;
}

const byPromise = new WeakMap<object, FailedUpdate>();
const byElement = new WeakMap<object, FailedUpdate>();
const inFirstUpdated = new WeakSet<object>();
const watched = new WeakSet<object>();

export function trackLitUpdates(): Evidence {
  // This covers elements that share our copy of Lit and were defined before the load.
  watchLitUpdates(ReactiveElement.prototype);
  return ({ promise }) => {
    const failed = promise && byPromise.get(promise);
    if (failed) failed.isReported = true;
    return failed;
  };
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
  if (!failed || !lastRejection) return;
  // If this update came so soon that it handled the rejection, the echo is the only report.
  if (!failed.isReported) byPromise.set(lastRejection, failed);
  else if (findBoundary(element)) lastRejection.catch(() => {});
}
