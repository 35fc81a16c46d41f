import type { Uncaught } from '../../routing/uncaught.js';
import { schedulers } from '../trail/note.js';
import type { StackFrame } from '../verdict/facts.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';

/*
 * zone.js replaces Promise with its own, and wraps much of what we wrap. Loaded
 * after us, its wrappers run inside ours and mix the work of many owners.
 */

const promiseAtLoad = globalThis.Promise;

/** True if it has loaded after us. It then adds one listener to a target for all of its callers. */
export const isZoneOnTop = (): boolean =>
  globalThis.Promise !== promiseAtLoad && !!globalNamed('Zone');

/** `route` takes an error that the window never hears. */
export function wrapZone(route: (uncaught: Uncaught) => void): void {
  // It runs the whole page's `then` callbacks at the end of whichever task is running.
  schedulers.push(() => isZoneOnTop() && globalNamed('Zone').currentTask?.type === 'microTask');

  // It logs the rejections of its promises, and fires nothing on the window.
  const Zone = globalNamed('Zone');
  patch(Zone, Zone?.__symbol__?.('unhandledPromiseRejectionHandler'), (handler, self, args) => {
    route({ error: args[0], promise: {} });
    return apply(handler, self, args);
  });
}

/** Takes its frames from the outer end of a stack. `runTask` calls `invokeTask`, which WebKit leaves out. */
export function withoutZone(frames: StackFrame[]): StackFrame[] {
  const named = frames.filter(({ name }) => name !== 'invokeTask');
  const index = named.findIndex(({ name }) => name === 'runTask');
  return isZoneOnTop() && index > 0 ? named.slice(0, index) : frames;
}
