import type { Library } from '../library.js';
import { schedulers } from '../trail/note.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';

/*
 * zone.js replaces Promise with its own, and wraps much of what we wrap. Loaded
 * after us, its wrappers run inside ours and mix the work of many owners.
 */

const promiseAtLoad = globalThis.Promise;

const isOnTop = (): boolean => globalThis.Promise !== promiseAtLoad && !!globalNamed('Zone');

export const zone: Library = {
  start(report) {
    // It runs the whole page's `then` callbacks at the end of whichever task is running.
    schedulers.push(() => isOnTop() && globalNamed('Zone').currentTask?.type === 'microTask');

    // It logs the rejections of its promises, and fires nothing on the window.
    const Zone = globalNamed('Zone');
    patch(Zone, Zone?.__symbol__?.('unhandledPromiseRejectionHandler'), (handler, self, args) => {
      report({ error: args[0], promise: {} });
      return apply(handler, self, args);
    });
  },

  sharesListeners: isOnTop,

  /** `runTask` calls `invokeTask`, which WebKit leaves out. */
  dropFrames(frames) {
    const named = frames.filter(({ name }) => name !== 'invokeTask');
    const index = named.findIndex(({ name }) => name === 'runTask');
    return isOnTop() && index > 0 ? named.slice(0, index) : undefined;
  },
};
