import { isBrowser, WeakSet } from '../../dom/built-ins.js';
import { read } from '../../dom/thrown-value.js';
import { monitored, unwrap, type Callable } from '../trail/step.js';
import { apply, patch } from './patch.js';

/*
 * A monitor that loads after us, such as Bugsnag or Sentry, wraps the same functions, and hands
 * us a function of its own in place of each callback. So we put one more wrapper on top of the
 * monitor's. That changes nothing, and only tells the lower one what the page has given.
 */

const upperWrappers = new WeakSet<object>();
const checks: (() => void)[] = [];

/** Call before an owner's code runs. Nothing tells us when a monitor starts. */
export function checkForMonitors(): void {
  for (const check of checks) check();
}

/** A listener may be an object, and monitors then replace its method. */
export const functionOf = (callback: unknown): Callable =>
  (typeof callback === 'function' ? callback : read(callback, 'handleEvent')) as Callable;

/** A function of the browser's that takes a callback. */
interface Patched {
  target: object;
  key: string;
  /** Gives `target[key]`. This runs before each listener, and a read by name is far quicker. */
  current(): Callable;
  /** The position of the callback among its arguments. */
  index?: number;
  /** False under a library that puts the callbacks of many callers into one. */
  canLook?(): boolean;
}

/** Like `patch`. `isKnown` is false if the callback may be a monitor's, and we did not see what is inside. */
export function patchUnderMonitors(
  { target, key, current, index = 0, canLook = () => true }: Patched,
  trap: (original: Callable, self: never, args: unknown[], isKnown: boolean) => unknown,
): void {
  /** During a call that has passed our upper wrapper: the callback that the page gave. */
  let given: Callable | undefined;

  patch(target, key, (original, self: unknown, args) => {
    const isAlone = current() === lowest || !isBrowser || !canLook();
    if (!isAlone) {
      const callback = functionOf(args[index]);
      if (typeof callback === 'function' && given && callback !== given)
        monitored.set(callback, unwrap(given));
      check();
    }
    return trap(original, self as never, args, isAlone || !!given);
  });
  const lowest = current();
  let top = lowest;

  /** Puts the upper wrapper on top, if somebody has replaced the function since we last looked. */
  function check(): void {
    if (current() === top) return;
    if (current() !== lowest && !upperWrappers.has(current()) && canLook()) {
      patch(target, key, (monitor, self, args) => {
        const outer = given;
        given ??= functionOf(args[index]);
        try {
          return apply(monitor, self, args);
        } finally {
          given = outer;
        }
      });
      if (typeof current() === 'function') upperWrappers.add(current());
    }
    top = current();
  }
  // A test in a simulated DOM may compare the global with its spy.
  if (isBrowser) checks.push(check);
}
