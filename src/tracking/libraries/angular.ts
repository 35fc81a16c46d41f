import type { Library } from '../library.js';

/**
 * Angular's listener sets the timer that renders the whole app. If that timer
 * were the clicked button's, every other component's render error would be too.
 */
export const angular: Library = {
  recognise: (_, source) =>
    source.includes('__ngUnwrap__') ? (call) => ({ ...call, isScheduler: true }) : undefined,
};
