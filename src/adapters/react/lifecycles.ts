import { Component } from 'react';
import type { Tracker } from '../../routing/tracker.js';
import { ownerOfFiber } from './effects.js';
import { FIBER_KEY, type Fiber } from './fibers.js';
import { catcherOfRender } from './nearest-catcher.js';

const LIFECYCLES = ['componentDidMount', 'componentDidUpdate', 'componentWillUnmount'];

/** Gives a class's lifecycle methods to its component. A setter sees React adopt each instance. */
export function followLifecycles(tracker: Tracker): void {
  if (FIBER_KEY in Component.prototype) return;
  Reflect.defineProperty(Component.prototype, FIBER_KEY, {
    configurable: true,
    set(this: Component, fiber: Fiber) {
      const plain = { configurable: true, enumerable: true, writable: true };
      Reflect.defineProperty(this, FIBER_KEY, { ...plain, value: fiber });
      if (!fiber || !catcherOfRender()) return;
      for (const name of LIFECYCLES) {
        if (typeof Reflect.get(this, name) === 'function') wrapMethod(this, name, fiber, tracker);
      }
    },
  });
}

/** An accessor, so that a method which a test or a hot reload replaces later is still the one called. */
function wrapMethod(instance: Component, name: string, fiber: Fiber, tracker: Tracker): void {
  const field = Reflect.getOwnPropertyDescriptor(instance, name);
  if (field && !field.writable) return;
  let own: unknown = field?.value;
  let isRunning = false;
  Reflect.defineProperty(instance, name, {
    configurable: true,
    set: (method) => (own = method),
    get() {
      const callback: unknown = own ?? Reflect.get(Object.getPrototypeOf(instance), name, instance);
      // From within the method, mobx-react checks that it is the prototype's, and throws if not.
      if (isRunning || typeof callback !== 'function') return callback;
      // A Proxy, since a test may read a spy's calls from it.
      return new Proxy(callback, {
        apply(_, self, args) {
          const owner = ownerOfFiber(fiber);
          isRunning = true;
          try {
            return tracker.runComponent({ owner, source: 'render', callback, self, args });
          } finally {
            isRunning = false;
          }
        },
      });
    },
  });
}
