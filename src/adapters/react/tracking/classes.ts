import { Component } from 'react';
import { soon } from '../../../dom/jobs.js';
import type { Tracker } from '../../../routing/tracker.js';
import { repeatFor, type Repeat } from '../../shared/repeats.js';
import { followRouter } from '../../shared/tracking/routers.js';
import { Boundary } from '../boundary.js';
import { Catcher } from '../catcher.js';
import { ErrorBoundary } from '../error-boundary.js';
import { FIBER_KEY, fiberOf, lineOf, type Fiber } from '../fibers.js';
import { catcherOfRender } from './effects.js';
import { ownerOfFiber } from './owners.js';

/*
 * Gives a class's lifecycle methods to its component. Each is wrapped once, where it is defined,
 * so that every read gives the same function, on the instance and on its prototype alike.
 */

/** What `componentWillUnmount` starts is nobody's in any case. */
const LIFECYCLES = ['componentDidMount', 'componentDidUpdate'];

const inBoundary = new WeakSet<object>();
const wrappers = new WeakSet<object>();

export function followClasses(tracker: Tracker): void {
  // Our own lifecycle methods need no owner, and a plain property hides the setters below.
  for (const { prototype } of [ErrorBoundary, Boundary, Catcher]) {
    for (const key of ['updater', FIBER_KEY])
      Reflect.defineProperty(prototype, key, { configurable: true, writable: true });
  }
  // Not on mount: a router's `<Form>` takes these methods as it renders.
  afterSet(ErrorBoundary, FIBER_KEY, (boundary) =>
    followRouter(routerAbove(fiberOf(boundary)), ['navigate', 'revalidate'], tracker),
  );
  // Another copy of the library may have been here first.
  if (!(FIBER_KEY in Component.prototype)) followLifecycles(tracker);
}

/** The router that a `<RouterProvider>` above `fiber` was given, as React Router's and TanStack's are. */
function routerAbove(fiber: Fiber | null | undefined): unknown {
  let outermost: unknown;
  for (; fiber; fiber = fiber.return)
    outermost = (fiber.memoizedProps as { router?: unknown } | null)?.router || outermost;
  return outermost;
}

function followLifecycles(tracker: Tracker): void {
  // `super()` sets this, before the class's constructor can bind a method or hand one out.
  afterSet(Component, 'updater', (instance) => {
    if (!catcherOfRender()) return;
    inBoundary.add(instance);
    for (const name of LIFECYCLES) wrapMethod(instance, name, tracker);
  });
  // React sets this on the finished instance. A field that is a bound method needs no second wrapper.
  afterSet(Component, FIBER_KEY, (instance) => {
    if (!catcherOfRender()) return;
    for (const name of LIFECYCLES)
      if (!Reflect.get(instance, name)?.name?.startsWith('bound '))
        wrapMethod(instance, name, tracker);
  });
}

/** Calls `hear` as an instance of the class first gets the property `key`. */
function afterSet(
  { prototype }: { prototype: object },
  key: string,
  hear: (instance: object) => void,
): void {
  const plain = { configurable: true, enumerable: true, writable: true };
  Reflect.defineProperty(prototype, key, {
    configurable: true,
    set(this: object, value: unknown) {
      Reflect.defineProperty(this, key, { ...plain, value });
      hear(this);
    },
  });
}

function wrapMethod(holder: object | null, name: string, tracker: Tracker): void {
  while (holder && !Object.hasOwn(holder, name)) holder = Object.getPrototypeOf(holder);
  const method: unknown = holder && Reflect.getOwnPropertyDescriptor(holder, name)?.value;
  if (typeof method !== 'function' || wrappers.has(method)) return;
  // A Proxy, since a test may read a spy's calls from it.
  const wrapper = new Proxy(method, {
    apply(callback, self, args) {
      const fiber = inBoundary.has(self) && fiberOf(self);
      if (!fiber) return Reflect.apply(callback, self, args);
      const owner = ownerOfFiber(fiber);
      const retry = repeatOf(self, name, args);
      return tracker.runComponent({ owner, source: 'render', callback, self, args, retry });
    },
  });
  wrappers.add(wrapper);
  Reflect.set(holder!, name, wrapper);
}

/** The methods of an instance that this reset has repeated. Ten updates may each have failed. */
const repeated = new WeakMap<object, string[]>();

/** `componentDidUpdate` gets the same previous props again, so that it sees the same change. */
function repeatOf(self: Component, name: string, args: unknown[]): Repeat {
  return repeatFor(self, (instance) => {
    const done = repeated.get(instance) ?? [];
    if (done.includes(name) || !lineOf(fiberOf(instance)).length) return;
    repeated.set(instance, [...done, name]);
    soon(() => repeated.delete(instance));
    // As StrictMode does, or the second mount would double the subscriptions of the first.
    if (name === 'componentDidMount') instance.componentWillUnmount?.();
    Reflect.apply(Reflect.get(instance, name), instance, args);
  });
}
