import { isObject } from '../../../dom/thrown-value.js';
import type { Tracker } from '../../../routing/tracker.js';

const followed = new WeakSet<object>();

/**
 * A button that calls a router's `methods` starts the next page's loaders and guards, before the
 * URL changes. What those start is not the button's, so the methods run as nobody's.
 */
export function followRouter(router: unknown, methods: string[], tracker: Tracker): void {
  if (!isObject(router) || followed.has(router)) return;
  followed.add(router);
  for (const name of methods) {
    const method: unknown = Reflect.getOwnPropertyDescriptor(router, name)?.value;
    if (typeof method !== 'function') continue;
    // A Proxy, since a test may read a spy's calls from it.
    const unowned = new Proxy(method, {
      apply: (callback, self, args) =>
        tracker.runComponent({ owner: null, source: 'render', callback, self, args }),
    });
    Reflect.set(router, name, unowned);
  }
}
