import { Reflect, WeakMap } from '../../dom/built-ins.js';
import { ownedScope, stepFrom } from '../trail/note.js';
import { elementOf, isOutside } from '../trail/owner.js';
import { describe, take, type Step } from '../trail/step.js';
import { bind, isLocalFunction } from '../wrapping/calls.js';
import { apply, globalNamed, patch, patchClass } from '../wrapping/patch.js';

const OBSERVERS = [
  'MutationObserver',
  'ResizeObserver',
  'IntersectionObserver',
  'PerformanceObserver',
];

const steps = new WeakMap<object, Step>();

/** An observer's callback is a step of the code that made the observer. */
export function wrapObservers(): void {
  for (const api of OBSERVERS) {
    patchClass(api, (Observer, args, newTarget) => {
      const [callback] = args;
      if (!isLocalFunction(callback)) return Reflect.construct(Observer, args, newTarget);
      const scope = ownedScope();
      const step = scope && take(stepFrom(scope, { api, ...describe(callback) }));
      args[0] = bind(callback, step);
      const observer: object = Reflect.construct(Observer, args, newTarget);
      if (step) steps.set(observer, step);
      return observer;
    });

    patch(globalNamed(api)?.prototype, 'observe', (observe, self: object, args) => {
      const step = steps.get(self);
      if (step) {
        step.isShared ||= elementOf(ownedScope()?.owner) !== elementOf(step.owner);
        step.reachesOut ||= args[0] === document || isOutside(args[0], step.owner);
      }
      return apply(observe, self, args);
    });
  }
}
