import { elementOf, type Owner } from '../owner.js';
import { apply, globalNamed, patch, patchClass, type Callable } from '../patch.js';
import { bind, currentOwner, run } from '../scope.js';

/** Timers, frames and observers run as the owner that set them up. */
export function trackCallbacks(): void {
  for (const name of [
    'setTimeout',
    'setInterval',
    'requestAnimationFrame',
    'requestIdleCallback',
    'queueMicrotask',
  ]) {
    // Frameworks batch the whole page's updates in one microtask, so that inherits no owner.
    const inherits = name !== 'queueMicrotask';
    patch(globalThis, name, (schedule, self, args) => {
      if (args.length) args[0] = bind(args[0], inherits ? currentOwner() : undefined, 'callback');
      return apply(schedule, self, args);
    });
  }
  for (const kind of ['Mutation', 'Resize', 'Intersection', 'Performance'])
    trackObserver(`${kind}Observer`);
}

const observerOwners = new WeakMap<object, Owner | undefined>();

function trackObserver(name: string): void {
  patchClass(name, (Observer, args, newTarget) => {
    const callback: Callable = args[0];
    if (typeof callback === 'function') {
      args[0] = function (this: unknown, ...entries: unknown[]): unknown {
        return run(
          { owner: observerOwners.get(observer), source: 'callback' },
          callback,
          this,
          entries,
        );
      };
    }
    const observer: object = Reflect.construct(Observer, args, newTarget);
    observerOwners.set(observer, currentOwner());
    return observer;
  });

  patch(globalNamed(name)?.prototype, 'observe', (observe, self: object, args) => {
    // Libraries share one observer among many elements. It is not the first user's.
    if (elementOf(observerOwners.get(self)) !== elementOf(currentOwner()))
      observerOwners.delete(self);
    return apply(observe, self, args);
  });
}
