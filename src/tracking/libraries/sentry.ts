import type { Library } from '../library.js';
import type { Callable } from '../ownership/scope.js';

/** If Sentry loads after us, it hands us its own wrapper in place of a framework's listener. */
export const sentry: Library = {
  unwrap: (listener) => (listener as { __sentry_original__?: Callable }).__sentry_original__,
};
