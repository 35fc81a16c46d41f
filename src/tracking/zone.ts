import { apply, globalNamed, patch } from './patch.js';

/*
 * zone.js replaces Promise with its own, and wraps much of what we wrap. Loaded
 * after us, its wrappers run inside ours and mix the work of many owners.
 */

const promiseAtLoad = Promise;

const isZoneOnTop = (): boolean => Promise !== promiseAtLoad;

/** It runs the whole page's `then` callbacks at the end of whichever task is running. */
export const isInZoneMicrotask = (): boolean =>
  isZoneOnTop() && globalNamed('Zone')?.currentTask?.type === 'microTask';

/** It adds one listener to a target for all callers. */
export const isSharedByZone = (target: EventTarget): boolean =>
  isZoneOnTop() && (target === window || target === document);

/** It logs the rejections of its promises, and fires nothing on the window. */
export function onZoneRejection(callback: (error: unknown) => void): void {
  const zone = globalNamed('Zone');
  patch(zone, zone?.__symbol__?.('unhandledPromiseRejectionHandler'), (handler, self, args) => {
    callback(args[0]);
    return apply(handler, self, args);
  });
}
