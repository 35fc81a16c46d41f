import { Reflect, WeakMap } from '../../built-ins.js';
import { callOf, isLocalFunction, track } from '../ownership/calls.js';
import { ownerAfterUse, ownerOfWork } from '../ownership/inheritance.js';
import type { Owner } from '../ownership/owner.js';
import { apply, globalNamed, patch, patchClass } from '../patch.js';

const OBSERVERS = [
  'MutationObserver',
  'ResizeObserver',
  'IntersectionObserver',
  'PerformanceObserver',
];

const owners = new WeakMap<object, Owner | undefined>();

/** An observer's callback runs as the owner that made the observer. */
export function wrapObservers(): void {
  for (const name of OBSERVERS) {
    patchClass(name, (Observer, args, newTarget) => {
      const [callback] = args;
      if (isLocalFunction(callback)) {
        args[0] = track((self) => callOf(owners.get(observer), 'callback', callback, self));
      }
      const observer: object = Reflect.construct(Observer, args, newTarget);
      owners.set(observer, ownerOfWork());
      return observer;
    });

    patch(globalNamed(name)?.prototype, 'observe', (observe, self: object, args) => {
      if (owners.has(self)) owners.set(self, ownerAfterUse(owners.get(self), ownerOfWork()));
      return apply(observe, self, args);
    });
  }
}
