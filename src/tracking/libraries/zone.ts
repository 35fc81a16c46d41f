import type { Library } from '../library.js';
import { schedulers } from '../ownership/inheritance.js';
import { apply, globalNamed, patch } from '../patch.js';
import { routeUncaught } from '../uncaught.js';

/*
 * zone.js replaces Promise with its own, and wraps much of what we wrap. Loaded
 * after us, its wrappers run inside ours and mix the work of many owners.
 */

const promiseAtLoad = globalThis.Promise;

const isOnTop = (): boolean => globalThis.Promise !== promiseAtLoad;

export const zone: Library = {
  start() {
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
