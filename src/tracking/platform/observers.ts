import { Reflect, WeakMap } from '../../built-ins.js';
import { callOf, isLocalFunction, track } from '../ownership/calls.js';
import { heirAfterObserving, heirOfObserver } from '../ownership/inheritance.js';
import type { Callable, Heir } from '../ownership/scope.js';
import { apply, globalNamed, patch, patchClass } from '../patch.js';

const OBSERVERS = [
  'MutationObserver',
  'ResizeObserver',
  'IntersectionObserver',
  'PerformanceObserver',
];

const made = new WeakMap<object, { callback: Callable; heir: Heir }>();

/** An observer's callback runs as the owner that made the observer. */
export function wrapObservers(): void {
  for (const name of OBSERVERS) {
    patchClass(name, (Observer, args, newTarget) => {
      const [callback] = args;
      if (!isLocalFunction(callback)) return Reflect.construct(Observer, args, newTarget);
      const use = { callback, heir: heirOfObserver(callback) ?? {} };
      args[0] = track((self) => ({
        ...callOf(undefined, 'callback', callback, self),
        ...use.heir,
        isTask: true,
      }));
      const observer: object = Reflect.construct(Observer, args, newTarget);
      made.set(observer, use);
      return observer;
    });

    patch(globalNamed(name)?.prototype, 'observe', (observe, self: object, args) => {
      const use = made.get(self);
      if (use) use.heir = heirAfterObserving(use.heir, use.callback, args[0]);
      return apply(observe, self, args);
    });
  }
}
