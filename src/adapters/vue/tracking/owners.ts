import {
  EffectScope,
  type ComponentInternalInstance as Instance,
  type ComponentOptions,
} from 'vue';
import { isConnected, tagOf } from '../../../dom/nodes.js';
import type { Tracker } from '../../../routing/tracker.js';
import { oncePerPage } from '../../shared/once-per-page.js';
import {
  ownerOfComponent,
  ownerOfHandler,
  type Component,
} from '../../shared/tracking/stand-ins.js';
import { Boundary } from '../boundary.js';
import { CATCH, Catcher, Content } from '../catcher.js';
import { ErrorBoundary } from '../error-boundary.js';
import { pathOfInstance, UNPLACED } from '../vnodes.js';
import { displacedPositionOf, isInBoundary, pathFrom, positionOf } from './positions.js';
import { repeatOfEntered, wrapHooksOf } from './hooks.js';
import { Watchers, type WatcherApi } from './watchers.js';

/*
 * Gives the work that `setup`, a hook, a watcher or a handler starts to its component.
 * Vue captures what these throw, but not what fails later in a timer or a dropped promise.
 */

/** What we read of a component beyond its public type. */
interface Insides {
  provides?: object;
  render?: unknown;
  asyncDep?: unknown;
  asyncResolved?: boolean;
}

export function followComponents(tracker: Tracker, watcherApi: WatcherApi): void {
  // Each copy of the library knows the applications that hold its own boundaries.
  tracker.claimListeners(ownerOfListenerOn);
  oncePerPage('vue-components', () => {
    followInstances(tracker, watcherApi);
    followSharedScopes(tracker);
  });
}

/** Vue tells each function in this list which component's `setup` or hook is running. */
function followInstances(tracker: Tracker, watcherApi: WatcherApi): void {
  const setters: unknown = Reflect.get(globalThis, '__VUE_INSTANCE_SETTERS__');
  if (!Array.isArray(setters)) return;
  const running: Instance[] = [];
  const watchers = new Watchers(tracker, watcherApi, ownerOf);
  watchers.followFirstRuns(() => running.at(-1));
  setters.push((instance: (Instance & Insides) | null) => {
    const left = running.at(-1);
    if (left) watchers.wrapAllOf(left);
    if (left && isOwner(left)) wrapHooksOf(left);
    // Vue sets the outer component again as an inner one ends.
    if (instance && instance === running.at(-2)) return void running.pop();
    // After an `await` in `setup`, Vue leaves the component set while other microtasks run.
    if (!instance || (instance.asyncDep && !instance.asyncResolved))
      return void (running.length = 0);
    const depth = running.push(instance);
    // A catcher's `errorCaptured` hook asks whose code has failed, so it stays within that code.
    if (UNPLACED in instance) return;
    const owner = ownerOf(instance);
    const isOver = (): boolean =>
      running[depth - 1] !== instance && !(owner && isInSetup(instance));
    // A widget may mount a whole application, and what that starts at once is the widget's.
    if (owner) tracker.enterComponent(owner, isOver, repeatOfEntered(instance));
    else if (instance.root?.isMounted) tracker.enterComponent(null, isOver);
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
  const { prototype } = EffectScope;
  const { run } = prototype;
  prototype.run = function <T>(this: EffectScope, setUp: () => T): T | undefined {
    const call = { owner: null, source: 'render', callback: run, self: this } as const;
    return (
      isDetached(this) ? tracker.runComponent({ ...call, args: [setUp] }) : run.call(this, setUp)
    ) as T;
  };
}

/** Vue 3.6 has no flag for it, but links each other scope to its parent. With neither, this errs towards a miss. */
const isDetached = ({ detached, subs }: { detached?: boolean; subs?: unknown }): boolean =>
  detached ?? !subs;

/** These start no work that could fail, and an owner for each would slow a list of boundaries. */
const OUR_COMPONENTS = new Set<unknown>([ErrorBoundary, Boundary, Catcher, Content]);

const isOwner = (instance: Instance & Insides): boolean =>
  CATCH in (instance.provides ?? {}) && !OUR_COMPONENTS.has(instance.type);

const ownerOf = (instance: Instance): Element | null =>
  isOwner(instance) ? ownerOfComponent(componentOf(instance)) : null;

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
  if (!isInBoundary(element, position)) return null;
  return ownerOfHandler(element, elementPath, componentOf(position.instance));
}
