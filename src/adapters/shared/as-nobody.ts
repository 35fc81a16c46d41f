import { findTracker } from '../../routing/tracker.js';

/**
 * Calls one of the application's loggers, such as `onError`. It may run within a child's
 * handler or the element's listener, but a request that it sends must fail no boundary.
 */
export function asNobody(callback: () => void): void {
  const tracker = findTracker();
  if (tracker) tracker.runComponent({ owner: null, source: 'render', callback });
  else callback();
}
