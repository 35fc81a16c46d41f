import {
  getCurrentInstance,
  getCurrentScope,
  onErrorCaptured,
  type ComponentInternalInstance as Instance,
} from 'vue';
import { read } from '../../dom/thrown-value.js';
import { frameworks } from '../../marks/owners.js';
import { isNoise } from '../../routing/noise.js';
import { routeElsewhere } from '../../routing/uncaught.js';
import { repeatFor, type Repeat } from '../shared/repeats.js';
import { isFromSideEffect } from './error-info.js';
import { canRemount, remount } from './remount.js';
import { nodesOf, pathOfInstance } from './vnodes.js';

export * from '../../marks/index.js';

/* Finds the Vue component of a mark, whose owner is the instance, or `this` in Vue's options. */

interface Scope {
  parent?: Scope;
  /** From Vue 3.6 on, this leads to the parent. */
  subs?: { sub?: Scope };
}

/** A Pinia store and a shared composable are set up in a detached scope, and serve all their users. */
function isInOwnScope(instance: Instance): boolean {
  const own = read(instance, 'scope');
  let scope = getCurrentScope() as Scope | undefined;
  while (scope && scope !== own) scope = scope.parent ?? scope.subs?.sub;
  return !!scope;
}

const heardRoots = new WeakSet<Instance>();

/**
 * Vue catches what a handler throws, even if that came from a store's subscriber. If the handler
 * is in no boundary, only a hook further up hears of it. Ours lets every error pass.
 */
function listenAbove({ root }: Instance): void {
  if (!root || heardRoots.has(root) || typeof document === 'undefined') return;
  heardRoots.add(root);
  onErrorCaptured((error, instance, info) => {
    if (instance && isFromSideEffect(info) && !isNoise(error))
      routeElsewhere(error, () => [document.createTextNode(''), ...pathOfInstance(instance.$)]);
  }, root);
}

const isInstance = (value: unknown): value is Instance =>
  !!read(value, 'vnode') && !!read(value, 'appContext');

const instanceOf = (owner: object): Instance | undefined =>
  [read(owner, '$'), owner].find(isInstance);

/** Calls a watcher or a hook of the component's options again. `setup` itself cannot run twice. */
function repeat(instance: Instance, occasion: string): void {
  const { proxy } = instance;
  const [, path] = /^watch-(.*)/.exec(occasion) ?? [];
  if (instance.isUnmounted) return;
  if (!path && canRemount(instance)) return remount(instance);
  const option = path ? read(proxy!.$options.watch, path) : read(proxy!.$options, occasion);
  const value = path?.split('.').reduce(read, proxy);
  for (const each of [option].flat()) {
    const callback = read(each, 'handler') ?? each;
    if (typeof callback === 'function') callback.call(proxy, value, value);
  }
}

/** Made apart from the instance, which the function must not keep alive. */
const repeatOn =
  (occasion: string) =>
  (instance: Instance): void =>
    repeat(instance, occasion);

/** By occasion. A boundary tells by a repeat's identity that two errors need only one. */
const repeats = new WeakMap<Instance, Record<string, Repeat>>();

frameworks.vue = {
  repeatOf(owner, occasion) {
    const instance = instanceOf(owner);
    if (!instance) return undefined;
    if (!repeats.has(instance)) repeats.set(instance, {});
    return (repeats.get(instance)![occasion] ??= repeatFor(instance, repeatOn(occasion)));
  },

  current() {
    const instance = getCurrentInstance();
    if (!instance || !isInOwnScope(instance)) return undefined;
    listenAbove(instance);
    return instance;
  },

  find(owner) {
    const instance = instanceOf(owner);
    if (!instance) return undefined;
    const above: Instance[] = [];
    for (let each = instance.parent; each; each = each.parent) above.push(each);
    const nodes = (): Node[] => Object.values(nodesOf(instance.subTree) ?? {}).flat();
    return { key: instance, path: pathOfInstance(instance), above, nodes };
  },
};
