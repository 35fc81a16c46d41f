/*
 * After an edit, React's hot reload replaces the catchers that have failed. It knows of no other
 * failure, such as a handler's, so for those we ask Vite's React plugin to tell us of each edit.
 */

const retries = new Set<() => void>();
let isRegistered = false;

/** Says whether the next edit is to call `retry`. */
export function retryOnEdit(retry: () => void, isOn: boolean): void {
  if (!isOn) return void retries.delete(retry);
  const register: unknown = Reflect.get(globalThis, '__registerBeforePerformReactRefresh');
  if (typeof register !== 'function') return;
  if (!isRegistered) register(() => [...retries].forEach((each) => each()));
  isRegistered = true;
  retries.add(retry);
}
