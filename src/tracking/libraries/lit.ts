import { ReactiveElement } from 'lit';
import { Object, Reflect, TAG, WeakMap, WeakSet } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { isBoundary } from '../../routing/boundary.js';
import { isObject } from '../../dom/thrown-value.js';
import { findBoundary } from '../../routing/tree.js';
import type { Uncaught } from '../../routing/uncaught.js';
import { addReaction, unwatched } from '../awaits/reactions.js';
import { adoptController } from '../trail/facts.js';
import { elementOf, ownerOf, type Owner } from '../trail/owner.js';
import { lastRejection, stepOfPromise, usesOf } from '../trail/promises.js';
import type { Suspect } from '../trail/scope.js';
import { originOf } from '../trail/stack.js';
import type { Callable } from '../trail/step.js';
import { callOf, run } from '../wrapping/calls.js';
import { patch } from '../wrapping/patch.js';

/*
 * A Lit update that throws rejects `updateComplete`, and so we know that promise's element. The
 * element's next update starts by passing the same value to `Promise.reject`, so the browser
 * reports it a second time. That second rejection must not fail a boundary that was just reset.
 */

interface FailedUpdate extends Suspect {
  owner: Owner;
  /** The `updateComplete` that it rejected. */
  promise: object;
  isReported?: boolean;
  /** A task has passed since. If it is not reported by now, somebody has handled it. */
  isOld?: boolean;
}

/** Lit's private members start with `__`, or with `_$` in its production build. */
const PRIVATE_NAME = /^_[$_]/;

export const isLitsPrivateName = (name: string): boolean => PRIVATE_NAME.test(name);

const byPromise = new WeakMap<object, FailedUpdate>();
const byOwner = new WeakMap<object, FailedUpdate>();
const byElement = new WeakMap<object, FailedUpdate>();
/** Second rejections whose first the page's code has been given too. */
const heardBefore = new WeakSet<object>();
const inFirstUpdated = new WeakSet<object>();
const watched = new WeakSet<object>();

/** Another class may have one of these by chance, but not all. */
const METHODS = [
  'enableUpdating',
  'scheduleUpdate',
  'performUpdate',
  'getUpdateComplete',
  'addController',
];

const isLits = (prototype: object): boolean => METHODS.every((name) => name in prototype);

/** Wraps the update methods that `prototype` itself has, for any copy of Lit. */
export function wrapLitUpdates(prototype: object): void {
  if (!isLits(prototype) || watched.has(prototype)) return;
  watched.add(prototype);
  let base: object = prototype;
  while (isLits(Object.getPrototypeOf(base))) base = Object.getPrototypeOf(base);

  // Each update starts with an `await` of Lit's own, which is not worth following.
  if (prototype === base) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(base))) {
      if (isLitsPrivateName(name) && value?.[TAG] === 'AsyncFunction') patch(base, name, unwatched);
    }
    patch(base, 'addController', addController);
  }
  if (Object.hasOwn(prototype, 'scheduleUpdate')) {
    // Subclasses override `getUpdateComplete` with async functions, which would make a new rejection.
    patch(prototype, 'scheduleUpdate', (update, element: Element, args) =>
      runUpdate(update, element, args, Reflect.get(base, 'getUpdateComplete').call(element)),
    );
  }
  if (Object.hasOwn(prototype, 'firstUpdated') && prototype !== base) {
    patch(prototype, 'firstUpdated', runFirstUpdated);
  }
}

/** A controller's interval is its host's own. */
function addController(add: Callable, host: Element, args: unknown[]): unknown {
  const [controller] = args;
  if (isObject(controller) && !isBoundary(host)) adoptController(host, controller);
  return Reflect.apply(add, host, args);
}

function runUpdate(update: Callable, element: Element, args: unknown[], promise: object): unknown {
  settleSecondRejection(element);
  let hasThrown = true;
  try {
    const result = run(callOf(ownerOf(element, 'update'), 'render', update, element), args);
    hasThrown = false;
    return result;
  } finally {
    if (hasThrown && !byElement.has(element)) noteFailure(element, promise);
  }
}

function runFirstUpdated(firstUpdated: Callable, element: Element, args: unknown[]): unknown {
  const isOutermost = !inFirstUpdated.has(element);
  inFirstUpdated.add(element);
  const result = run(
    callOf(ownerOf(element, 'first-update'), 'render', firstUpdated, element),
    args,
  );
  // A throw skips this, and so tells `noteFailure` where it came from.
  if (isOutermost) inFirstUpdated.delete(element);
  return result;
}

function noteFailure(element: Element, promise: object): void {
  const retry = inFirstUpdated.delete(element) ? 'first-update' : 'update';
  const failed: FailedUpdate = { owner: ownerOf(element, retry), source: 'render', promise };
  byElement.set(element, failed);
  byPromise.set(promise, failed);
  byOwner.set(failed.owner, failed);
  later(() => (failed.isOld = true));
}

const ignore = (): void => {};

/** Call as an update starts, just after Lit has rejected again for a failed one before it. */
function settleSecondRejection(element: Element): void {
  const failed = byElement.get(element);
  byElement.delete(element);
  if (failed?.isReported || failed?.isOld) byOwner.delete(failed.owner);
  if (!failed || !lastRejection) return;
  if (failed.isReported) {
    if (findBoundary(element)) addReaction(lastRejection, ignore, ignore);
  } else if (!failed.isOld) {
    // This update came so soon that it handled the rejection, so the second is the only report.
    byPromise.set(lastRejection, failed);
    if (usesOf(failed.promise)) heardBefore.add(lastRejection);
  }
}

/** A rejected `updateComplete` is the error of the element whose update failed. */
export function byLitUpdate({ error, promise }: Uncaught): Suspect | undefined {
  if (!promise) return undefined;
  const waiter = stepOfPromise(promise)?.owner;
  const failed = byPromise.get(promise) ?? findAwaited(error, waiter);
  // If that code had passed the error on, it would be reported by now. So the page has handled it.
  if (!failed || (heardBefore.has(promise) && !failed.isReported)) return undefined;
  failed.isReported = true;
  // If the element itself was waiting, the rest of that callback must be retried as well.
  const rest = elementOf(waiter) === elementOf(failed.owner) && waiter?.retry;
  return rest ? { ...failed, retry: [failed.owner.retry!, rest] } : failed;
}

/** Code that waits for `updateComplete` passes the update's error on in a promise of its own. */
function findAwaited(error: unknown, waiter: Owner | undefined): FailedUpdate | undefined {
  const maker = originOf(error).owner;
  if (maker) return byOwner.get(maker);
  // With no stack to tell, only an element that waits for itself is known.
  const element = elementOf(waiter);
  const failed = element && byElement.get(element);
  return failed?.isReported ? undefined : failed;
}

/** Covers the elements that share our copy of Lit and were defined before the load. */
export const wrapOurLit = (): void => wrapLitUpdates(ReactiveElement.prototype);
