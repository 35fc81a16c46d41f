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
      const own = { configurable: true, writable: true };
      Reflect.defineProperty(this, FIBER_KEY, { ...own, enumerable: true, value: fiber });
      const isInBoundary = !!fiber && !!catcherOfRender();
      for (const name of LIFECYCLES) {
        const callback: unknown = Reflect.get(this, name);
        if (typeof callback !== 'function') continue;
        const value = (...args: unknown[]): unknown => {
          const owner = isInBoundary ? ownerOfFiber(fiber) : null;
          return tracker.runComponent({ owner, source: 'render', callback, self: this, args });
        };
        Reflect.defineProperty(this, name, { ...own, value });
      }
    },
  });
}
