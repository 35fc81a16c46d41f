import type { ComponentInternalInstance as Instance } from 'vue';

/*
 * Which components have rendered since we last looked. Reading only those is work in
 * proportion to Vue's own, however large the rest of the application is.
 */

/** Components whose last render has not been read. */
const unread = new Set<WeakRef<Instance>>();
/** Components that were read before Vue had mounted all of their last render. */
const unfinished = new Set<WeakRef<Instance>>();
const watched = new WeakSet<Instance>();

/** Has `readRenders` give this component next time, and again after each of its renders. */
export function followRenders(instance: Instance): void {
  unread.add(new WeakRef(instance));
}

/**
 * Calls `read` for each new render, which gives false if that is not all mounted yet. Such
 * renders cost a read each time, so they are left out unless the caller `isThorough`.
 */
export function readRenders(read: (instance: Instance) => boolean, isThorough: boolean): void {
  if (isThorough) {
    for (const reference of unfinished) unread.add(reference);
    unfinished.clear();
  }
  for (const reference of unread) {
    const instance = reference.deref();
    if (!instance || instance.isUnmounted) unread.delete(reference);
    else if (instance.isMounted) {
      unread.delete(reference);
      watchRenders(instance, reference);
      if (!read(instance)) unfinished.add(reference);
    } else if (isThorough) read(instance);
  }
}

/** No hook would do: `updated` comes after the children's `mounted`, which may dispatch an event. */
function watchRenders(instance: Instance, reference: WeakRef<Instance>): void {
  const { effect } = instance;
  if (!effect?.fn || watched.has(instance)) return;
  watched.add(instance);
  const render = effect.fn;
  effect.fn = function (this: unknown, ...args: []): unknown {
    // Both before and after, as a custom element may dispatch an event in the middle.
    unread.add(reference);
    const result: unknown = render.apply(this, args);
    unread.add(reference);
    return result;
  };
}
