import { sourceOf, WeakMap } from '../../built-ins.js';
import type { Library } from '../library.js';
import { schedulers } from '../ownership/schedulers.js';
import { foreignWrappers } from '../ownership/foreign-wrappers.js';
import type { Callable } from '../ownership/scope.js';
import type { StackFrame } from '../ownership/stack.js';
import { apply, globalNamed, patch } from '../patch.js';
import { routeUncaught } from '../uncaught.js';

/*
 * zone.js replaces Promise with its own, and wraps much of what we wrap. Loaded
 * after us, its wrappers run inside ours and mix the work of many owners.
 */

const promiseAtLoad = globalThis.Promise;

const isOnTop = (): boolean => globalThis.Promise !== promiseAtLoad;

const TIMERS = ['setTimeout', 'setInterval', 'requestAnimationFrame'];

/** The page's callback, while zone.js is handing us a wrapper in its place. */
let scheduled: Callable | undefined;
let isWatchingTimers = false;

const callbacks = new WeakMap<object, Callable>();

function unwrapTimer(wrapper: object): Callable | undefined {
  const isNew =
    scheduled && !callbacks.has(wrapper) && sourceOf(wrapper).includes('.invoke.apply(');
  if (isNew) callbacks.set(wrapper, scheduled!);
  return callbacks.get(wrapper);
}

/** `runTask` calls `invokeTask`, which WebKit leaves out, and that calls one more wrapper. */
function dropFrames(frames: StackFrame[]): StackFrame[] {
  const named = frames.filter(({ name }) => name !== 'invokeTask');
  const index = named.findIndex(({ name }) => name === 'runTask');
  return index < 1 ? frames : named.slice(0, index - 1);
}

function watchTimers(): void {
  if (isWatchingTimers || !isOnTop() || !globalNamed('setTimeout').__zone_symbol__OriginalDelegate)
    return;
  isWatchingTimers = true;
  for (const name of TIMERS) {
    patch(globalThis, name, (schedule, self, args) => {
      scheduled = args[0];
      try {
        return apply(schedule, self, args);
      } finally {
        scheduled = undefined;
      }
    });
  }
}

export const zone: Library = {
  // Nothing tells us that it has loaded, so we look before an element's code can run.
  noteListener: watchTimers,
  notePrototype: watchTimers,

  start() {
    foreignWrappers.push({ unwrap: unwrapTimer, dropFrames });

    // It runs the whole page's `then` callbacks at the end of whichever task is running.
    schedulers.push(() => isOnTop() && globalNamed('Zone')?.currentTask?.type === 'microTask');

    // It logs the rejections of its promises, and fires nothing on the window.
    const Zone = globalNamed('Zone');
    patch(Zone, Zone?.__symbol__?.('unhandledPromiseRejectionHandler'), (handler, self, args) => {
      routeUncaught({ error: args[0], promise: {} });
      return apply(handler, self, args);
    });
  },

  sharesListenerOn: (target) => isOnTop() && (target === window || target === document),
};
