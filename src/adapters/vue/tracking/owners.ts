import * as Vue from 'vue';
import type { ComponentInternalInstance as Instance, ComponentOptions, ReactiveEffect } from 'vue';
import { isConnected, tagOf } from '../../../dom/nodes.js';
import type { Tracker } from '../../../routing/tracker.js';
import { asNobody } from '../../shared/as-nobody.js';
import { oncePerPage } from '../../shared/once-per-page.js';
import { followRouter } from '../../shared/tracking/routers.js';
import {
  ownerOfComponent,
  ownerOfHandler,
  type Component,
} from '../../shared/tracking/stand-ins.js';
import { Boundary } from '../boundary.js';
import { CATCH, Catcher, Content } from '../catcher.js';
import { ErrorBoundary } from '../error-boundary.js';
import { pathOfInstance } from '../vnodes.js';
import { displacedPositionOf, followApplicationOf, pathFrom, positionOf } from './positions.js';

/*
 * Gives the work that `setup`, a hook, a watcher or a handler starts to its component.
 * Vue captures what these throw, but not what fails later in a timer or a dropped promise.
 */

/** What we read of a component beyond its public type. */
interface Insides {
  provides?: object;
  scope?: Scope;
  render?: unknown;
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
  // Each copy of the library knows the applications that hold its own boundaries.
  followApplications(tracker);
  tracker.claimListeners(ownerOfListenerOn);
  oncePerPage('vue-components', () => {
    followInstances(tracker);
    followSharedScopes(tracker);
  });
}

/** An application is followed from the moment that its first boundary is set up. */
function followApplications(tracker: Tracker): void {
  const { setup } = Catcher;
  // Vue makes a context only for a `setup` that names two parameters.
  Catcher.setup = (props, context) => {
    const catcher = Vue.getCurrentInstance()!;
    const router: unknown = Reflect.get(catcher.appContext.config.globalProperties, '$router');
    followApplicationOf(catcher);
    followRouter(router, ['push', 'replace'], tracker);
    return setup!(props, context);
  };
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
    const isOver = (): boolean =>
      running[depth - 1] !== instance && !(owner && isInSetup(instance));
    // A widget may mount a whole application, and what that starts at once is the widget's.
    if (owner || instance.root?.isMounted) tracker.enterComponent(owner, isOver);
  });
}

/** `<script setup>` unsets its component just before an `await`, which is still that component's. */
const isInSetup = ({ render, asyncDep }: Instance & Insides): boolean =>
  render === null && asyncDep === null;

/**
 * A Pinia store and a shared composable are set up in a detached scope, by whichever component
 * uses them first. What they start there serves all of their users, so it is nobody's.
 */
function followSharedScopes(tracker: Tracker): void {
  const { prototype } = Vue.EffectScope;
  const { run } = prototype;
  prototype.run = function <T>(this: Vue.EffectScope, setUp: () => T): T | undefined {
    const call = { owner: null, source: 'render', callback: run, self: this } as const;
    return (
      this.detached ? tracker.runComponent({ ...call, args: [setUp] }) : run.call(this, setUp)
    ) as T;
  };
}

/** These start no work that could fail, and an owner for each would slow a list of boundaries. */
const OUR_COMPONENTS = new Set<unknown>([ErrorBoundary, Boundary, Catcher, Content]);

function ownerOf(instance: Instance & Insides): Element | null {
  const isOwner = CATCH in (instance.provides ?? {}) && !OUR_COMPONENTS.has(instance.type);
  return isOwner ? ownerOfComponent(componentOf(instance)) : null;
}

const componentOf = (instance: Instance): Component => ({
  key: instance,
  path: () => pathOfInstance(instance),
  code: () => functionsOf(instance.type),
});

/** Vue keeps a hook's and a watcher's function to itself, but they are written within these. */
function functionsOf(options: Instance['type']): unknown[] {
  const { methods, watch } = options as ComponentOptions;
  return [options, methods, watch]
    .flatMap((group) => Object.values(group ?? {}))
    .filter((value) => typeof value === 'function');
}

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
  const { run, scheduler } = effect;
  // Before Vue 3.5 there is no such mark, and a sync callback would pass for its trigger's code.
  if (!onWatcherCleanup && scheduler) effect.scheduler = () => asNobody(scheduler);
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

function ownerOfListenerOn(
  element: Element,
  _: Event,
  listener: object,
): Element | null | undefined {
  const isVues = isVueListener(listener);
  // A custom element keeps the listeners that it has added itself.
  if (!isVues && tagOf(element).includes('-')) return undefined;
  const position = isVues ? positionOf(element) : displacedPositionOf(element);
  if (!position) return undefined;
  const elementPath = (): Node[] => (isConnected(element) ? pathFrom(position, element) : []);
  return ownerOfHandler(element, elementPath, componentOf(position.instance));
}
