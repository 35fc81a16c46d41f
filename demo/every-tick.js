// A helper with one interval for all its users, as many libraries have.
const TICK_MS = 100;
const callbacks = new Set();
let timer;

/** Calls `callback` on each tick, and gives a function that stops that. */
export function everyTick(callback) {
  timer ??= setInterval(() => callbacks.forEach((each) => each()), TICK_MS);
  callbacks.add(callback);
  return () => callbacks.delete(callback);
}
