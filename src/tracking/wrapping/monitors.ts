import { isBrowser, WeakSet } from '../../built-ins.js';
import { read } from '../../routing/thrown-value.js';
import { monitored, unwrap, type Callable } from '../trail/step.js';
import { apply, patch } from './patch.js';

/*
 * A monitor that loads after us, such as Bugsnag or Sentry, wraps the same functions, and hands
 * us a function of its own in place of each callback. So we put one more wrapper on top of the
 * monitor's. That changes nothing, and only tells the lower one what the page has given.
 */

const ours = new WeakSet<object>();
const checks: (() => void)[] = [];

/** Call before an owner's code runs. Nothing tells us when a monitor starts. */
export function checkForMonitors(): void {
  for (const check of checks) check();
}

/** A listener may be an object, and monitors then replace its method. */
export const functionOf = (callback: unknown): Callable =>
  (typeof callback === 'function' ? callback : read(callback, 'handleEvent')) as Callable;

/**
 * Like `patch`, for a function that takes a callback as argument number `index`. `isKnown` is
 * false if that may be a monitor's function, and we did not see what is inside. `canLook` gives
 * false for a library that puts the callbacks of many callers into one.
 */
export function patchUnderMonitors(
  holder: object,
  key: string,
  index: number,
  trap: (original: Callable, self: never, args: unknown[], isKnown: boolean) => unknown,
  canLook = (): boolean => true,
): void {
  const slots = holder as Record<string, Callable>;
  let given: Callable | undefined;

  patch(holder, key, (original, self: unknown, args) => {
    const isAlone = slots[key] === lowest || !isBrowser || !canLook();
    if (!isAlone) {
      const callback = functionOf(args[index]);
      if (typeof callback === 'function' && given && callback !== given)
        monitored.set(callback, unwrap(given));
      check();
    }
    return trap(original, self as never, args, isAlone || !!given);
  });
  const lowest = slots[key];
  let top = lowest;

  function check(): void {
    if (slots[key] === top) return;
    if (slots[key] !== lowest && !ours.has(slots[key]!) && canLook()) {
      patch(holder, key, (monitor, self, args) => {
        const outer = given;
        given ??= functionOf(args[index]);
        try {
          return apply(monitor, self, args);
        } finally {
          given = outer;
        }
      });
      if (typeof slots[key] === 'function') ours.add(slots[key]);
    }
    top = slots[key];
  }
  // A test in a simulated DOM may compare the global with its spy.
  if (isBrowser) checks.push(check);
}
