import { Component } from 'react';
import type { Tracker } from '../../routing/tracker.js';
import { ownerOfFiber } from './effects.js';
import { FIBER_KEY, fiberOf } from './fibers.js';
import { catcherOfRender } from './nearest-catcher.js';

/*
 * Gives a class's lifecycle methods to its component. Each is wrapped once, where it is defined,
 * so that every read gives the same function, on the instance and on its prototype alike.
 */

/** What `componentWillUnmount` starts is nobody's in any case. */
const LIFECYCLES = ['componentDidMount', 'componentDidUpdate'];

const inBoundary = new WeakSet<object>();
const wrappers = new WeakSet<object>();

export function followLifecycles(tracker: Tracker): void {
  if (FIBER_KEY in Component.prototype) return;
  // `super()` sets this, before the class's constructor can bind a method or hand one out.
  afterSet('updater', (instance) => {
    inBoundary.add(instance);
    for (const name of LIFECYCLES) wrapMethod(instance, name, tracker);
  });
  // React sets this on the finished instance. A field that is a bound method needs no second wrapper.
  afterSet(FIBER_KEY, (instance) => {
    for (const name of LIFECYCLES)
      if (!Reflect.get(instance, name)?.name?.startsWith('bound '))
        wrapMethod(instance, name, tracker);
  });
}

/** Calls `hear` as a component in a boundary first gets the property `key`. */
function afterSet(key: string, hear: (instance: object) => void): void {
  const plain = { configurable: true, enumerable: true, writable: true };
  Reflect.defineProperty(Component.prototype, key, {
    configurable: true,
    set(this: object, value: unknown) {
      Reflect.defineProperty(this, key, { ...plain, value });
      if (catcherOfRender()) hear(this);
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
      return tracker.runComponent({ owner, source: 'render', callback, self, args });
    },
  });
  wrappers.add(wrapper);
  Reflect.set(holder!, name, wrapper);
}
