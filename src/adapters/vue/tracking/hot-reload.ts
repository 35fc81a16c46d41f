import { edits } from '../retries.js';

/** Vite hands each edited component to this global, which only Vue's development build has. */
export function followEdits(): void {
  const runtime = Reflect.get(globalThis, '__VUE_HMR_RUNTIME__');
  for (const name of ['rerender', 'reload']) {
    const apply: unknown = runtime?.[name];
    if (typeof apply !== 'function') continue;
    runtime[name] = (...args: unknown[]) => {
      edits.value++;
      return apply(...args);
    };
  }
}
