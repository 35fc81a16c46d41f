import { isBrowser } from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import type { Library } from '../library.js';

/**
 * With jsdom, Vitest and Jest fail a run for an uncaught error, unless somebody has called
 * `window.addEventListener('error')`. Our own listener goes past that count. An error
 * that a boundary takes is handled, though, so for its length there is one that counts.
 */
export const testRunners: Library = {
  noteCaught() {
    if (isBrowser) return;
    const listener = (): void => {};
    const view = window;
    view.addEventListener('error', listener);
    soon(() => view.removeEventListener('error', listener));
  },
};
