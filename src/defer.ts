// Taken now, since test runners swap or remove these globals while our patches still run.
const { queueMicrotask, setTimeout } = globalThis;

/** Calls `callback` in a microtask. */
export const soon = (callback: () => void): void => queueMicrotask(callback);

/** Calls `callback` in a task of its own. */
export const later = (callback: () => void): void => void setTimeout(callback);
