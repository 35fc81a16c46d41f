import type { ComponentInternalInstance as Instance, ComponentOptions } from 'vue';
import { repeatFor, type Repeat } from '../../shared/repeats.js';
import { canRemount, remount } from '../remount.js';

/*
 * How to repeat a component's `setup` or lifecycle hook, while the rest of the boundary's children
 * stay mounted. Neither has a cleanup of its own, so the cleanest way is to mount that one
 * component afresh. If the visitor has typed in it, the hook is called again instead.
 */

type Hook = (...args: unknown[]) => unknown;

/** Where Vue keeps the hooks `beforeMount` and `mounted`, and `beforeUpdate` and `updated`. */
const MOUNT_HOOKS = ['bm', 'm'];
const ALL_HOOKS = [...MOUNT_HOOKS, 'bu', 'u'];

const wrappers = new WeakSet<Hook>();
/** Vue tells us which component it enters, and this tells for which hook. */
let repeatOfCalledHook: Repeat | undefined;

/** Call as Vue enters `instance`. */
export function repeatOfEntered(instance: Instance): Repeat {
  const repeat = repeatOfCalledHook;
  repeatOfCalledHook = undefined;
  return repeat ?? repeatOfSetup(instance);
}

const setupRepeats = new WeakMap<Instance, Repeat>();

function repeatOfSetup(instance: Instance): Repeat {
  if (!setupRepeats.has(instance)) setupRepeats.set(instance, repeatFor(instance, repeatSetup));
  return setupRepeats.get(instance)!;
}

/** `setup` makes the component's state, so it cannot run twice. `created` can. */
function repeatSetup(instance: Instance): void {
  if (instance.isUnmounted) return;
  if (canRemount(instance)) remount(instance);
  else (instance.type as ComponentOptions).created?.call(instance.proxy);
}

export function wrapHooksOf(instance: Instance): void {
  for (const name of ALL_HOOKS) {
    const hooks: unknown = Reflect.get(instance, name);
    if (!Array.isArray(hooks)) continue;
    for (const [index, hook] of hooks.entries()) {
      if (typeof hook === 'function' && !wrappers.has(hook))
        hooks[index] = wrapHook(hook, instance, MOUNT_HOOKS.includes(name));
    }
  }
}

function wrapHook(hook: Hook, instance: Instance, isOfMount: boolean): Hook {
  const wrapper: Hook = (...args) => {
    repeatOfCalledHook = repeat;
    try {
      return hook(...args);
    } finally {
      repeatOfCalledHook = undefined;
    }
  };
  const again = (): void => {
    if (instance.isUnmounted) return;
    if (isOfMount && canRemount(instance)) remount(instance);
    else wrapper();
  };
  // The repeat holds `again` weakly, so the wrapper keeps that alive.
  const repeat = repeatFor(again, call);
  wrappers.add(Object.assign(wrapper, { again }));
  return wrapper;
}

const call = (callback: () => void): void => callback();
