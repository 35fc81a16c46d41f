import * as Vue from 'vue';
import type { ComponentInternalInstance as Instance, ReactiveEffect } from 'vue';
import { isConnected } from '../../routing/dom.js';
import type { Tracker } from '../../routing/tracker.js';
import { oncePerPage } from '../shared/once-per-page.js';
import { ownerOfComponent, ownerOfHandler } from '../shared/stand-ins.js';
import { CATCH } from './catcher.js';
import { pathFrom, positionOf } from './positions.js';

/*
 * Gives the work that `setup`, a hook, a watcher or a handler starts to its component.
 * Vue captures what these throw, but not what fails later in a timer or a dropped promise.
 */

/** What we read of a component beyond its public type. */
interface Insides {
  provides?: object;
  scope?: Scope;
  asyncDep?: unknown;
  asyncResolved?: boolean;
}

interface Scope {
  effects?: ReactiveEffect[];
  scopes?: Scope[];
}

// Vue has these from 3.5 on. A named import would keep an older application from building.
const { getCurrentWatcher, onWatcherCleanup } = Vue as Partial<typeof Vue>;

export function followComponents(tracker: Tracker): void {
  oncePerPage('vue-components', () => {
    followInstances(tracker);
    tracker.claimListeners({ recognises: isVueListener, ownerOn });
  });
}

/** Vue tells each function in this list which component's `setup` or hook is running. */
function followInstances(tracker: Tracker): void {
  const setters: unknown = Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__');
  if (!Array.isArray(setters)) return;
  const running: Instance[] = [];
  setters.push((instance: (Instance & Insides) | null) => {
    const left = running.at(-1) as (Instance & Insides) | undefined;
    if (left?.scope) wrapWatchers(left.scope, left, tracker);
    // Vue sets the outer component again as an inner one ends.
    if (instance && instance === running.at(-2)) return void running.pop();
    // After an `await` in `setup`, Vue leaves the component set while other microtasks run.
    if (!instance || (instance.asyncDep && !instance.asyncResolved))
      return void (running.length = 0);
    const depth = running.push(instance);
    const owner = ownerOf(instance);
    // A widget may mount a whole application, and what that starts at once is the widget's.
    if (owner || instance.root?.isMounted)
      tracker.enterComponent(owner, () => running[depth - 1] !== instance);
  });
}

const ownerOf = (instance: Instance & Insides): Element | null =>
  instance.provides && CATCH in instance.provides
    ? ownerOfComponent(instance, () => pathOutOf(instance))
    : null;

const pathOutOf = (instance: Instance): Node[] =>
  instance.isUnmounted ? [] : pathFrom(positionOf(instance));

const wrapped = new WeakSet<ReactiveEffect>();

function wrapWatchers(scope: Scope, instance: Instance, tracker: Tracker): void {
  for (const inner of scope.scopes ?? []) wrapWatchers(inner, instance, tracker);
  for (const effect of scope.effects ?? []) {
    if (effect === instance.effect || wrapped.has(effect) || typeof effect.run !== 'function')
      continue;
    wrapped.add(effect);
    wrapWatcher(effect, instance, tracker);
  }
}

/**
 * `run` calls the body of a `watchEffect`, but only the source of a `watch`. The callback of
 * that is out of reach. It follows the watcher's cleanups, so one more of those marks its start.
 */
function wrapWatcher(effect: ReactiveEffect, instance: Instance, tracker: Tracker): void {
  const { run } = effect;
  let isMarked = false;
  function mark(): void {
    isMarked = false;
    tracker.enterComponent(ownerOf(instance), () => getCurrentWatcher?.() !== effect);
  }
  effect.run = () => {
    const value = tracker.runComponent({
      owner: ownerOf(instance),
      source: 'render',
      callback: run,
      self: effect,
    });
    if (!isMarked) onWatcherCleanup?.(mark, true, effect);
    isMarked = true;
    return value;
  };
}

/** Vue's listener on an element holds the handler as `value`, and its age as `attached`. */
const isVueListener = (listener: object): boolean => 'attached' in listener && 'value' in listener;

function ownerOn(element: Element): Element | null | undefined {
  const position = positionOf(element);
  if (!position) return undefined;
  return ownerOfHandler({
    element,
    elementPath: () => (isConnected(element) ? pathFrom(position, element) : []),
    component: position.instance,
    componentPath: () => pathOutOf(position.instance),
  });
}
