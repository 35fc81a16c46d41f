import { inject, provide, queuePostFlushCb, ref, watch, type InjectionKey, type Ref } from 'vue';

/*
 * Two things retry a failed boundary from outside: the reset of one around it whose content has
 * stayed mounted, and an edit under hot reload. Both raise a count that it watches.
 */

const RETRIES: InjectionKey<() => number> = Symbol.for('error-boundary-element.vue-retries');

/** How many edits a hot reload has applied. */
export const edits = ref(0);

/** Calls `retry` when one is due. Gives a function that retries the boundaries below this one. */
export function useRetries(failure: Ref<unknown>, retry: () => void): () => void {
  const outer = inject(RETRIES, () => edits.value);
  const own = ref(0);
  provide(RETRIES, () => outer() + own.value);
  // The edit that has broken the content is no reason to retry it.
  watch([failure, outer], ([failed], [failedBefore]) => {
    if (failed && failed === failedBefore) queuePostFlushCb(() => retry());
  });
  return () => void own.value++;
}
