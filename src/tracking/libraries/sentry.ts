import type { Library } from '../library.js';
import { foreignWrappers, type ForeignWrapper } from '../ownership/foreign-wrappers.js';
import type { Callable } from '../ownership/scope.js';

let isOnTop = false;

/** If Sentry loads after us, it hands us its own wrapper in place of each callback. */
const wrapper: ForeignWrapper = {
  unwrap(given) {
    const callback = (given as { __sentry_original__?: Callable }).__sentry_original__;
    if (callback) isOnTop = true;
    return callback;
  },
  dropFrames: (frames) => (isOnTop ? frames.slice(0, -1) : frames),
};

export const sentry: Library = { start: () => void foreignWrappers.push(wrapper) };
