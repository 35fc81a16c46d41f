import { nextTick, ReactiveEffect, type ComponentInternalInstance as Instance } from 'vue';
import type { Tracker } from '../../../routing/tracker.js';
import { asNobody } from '../../shared/element.js';
import { noteRun, repeatFor } from '../../shared/repeats.js';

/*
 * Gives what a watcher starts to its component, and repeats a watcher that has failed. Each watcher
 * has an effect, whose `fn` is the body of a `watchEffect`, but only the source of a `watch`. Vue
 * keeps the callback of a `watch` to itself.
 */

/** Vue has these from 3.5 on. */
export interface WatcherApi {
  getCurrentWatcher?: () => unknown;
  onWatcherCleanup?: (cleanUp: () => void, isSilent: boolean, effect: ReactiveEffect) => void;
}

/** A scope lists what is in it in two arrays, and from Vue 3.6 on in one chain of links. */
interface Scope {
  effects?: ReactiveEffect[];
  scopes?: Scope[];
  deps?: Link;
}

interface Link {
  dep: Scope | ReactiveEffect;
  nextDep?: Link;
}

function effectsIn(scope: Scope): ReactiveEffect[] {
  const effects = [...(scope.effects ?? []), ...(scope.scopes ?? []).flatMap(effectsIn)];
  for (let link = scope.deps; link; link = link.nextDep)
    effects.push(...('fn' in link.dep ? [link.dep] : effectsIn(link.dep)));
  return effects;
}

export class Watchers {
  readonly #tracker: Tracker;
  readonly #api: WatcherApi;
  readonly #ownerOf: (instance: Instance) => Element | null;
  readonly #wrapped = new WeakSet<ReactiveEffect>();

  constructor(tracker: Tracker, api: WatcherApi, ownerOf: (instance: Instance) => Element | null) {
    this.#tracker = tracker;
    this.#api = api;
    this.#ownerOf = ownerOf;
  }

  /** A watcher first runs in the middle of `setup`, and what it starts then must be told from the rest of that. */
  followFirstRuns(running: () => Instance | undefined): void {
    const { prototype } = ReactiveEffect;
    const { run } = prototype;
    const prepare = (effect: ReactiveEffect): void => {
      const instance = running();
      if (instance && !this.#wrapped.has(effect) && this.#ownerOf(instance))
        this.wrapAllOf(instance);
    };
    prototype.run = function (...args): unknown {
      prepare(this);
      return run.apply(this, args);
    };
  }

  wrapAllOf(instance: Instance): void {
    for (const effect of effectsIn(Reflect.get(instance, 'scope') ?? {})) {
      if (
        effect === instance.effect ||
        this.#wrapped.has(effect) ||
        typeof effect.fn !== 'function'
      )
        continue;
      this.#wrapped.add(effect);
      this.#wrap(effect, instance);
    }
  }

  #wrap(effect: ReactiveEffect, instance: Instance): void {
    const tracker = this.#tracker;
    const { getCurrentWatcher, onWatcherCleanup } = this.#api;
    const { fn: callback, scheduler } = effect;
    const owner = this.#ownerOf(instance);
    const retry = owner ? repeatFor(effect, repeatWatcher) : undefined;
    // The callback of a `watch` follows the watcher's cleanups, so one more of those marks its start.
    let isMarked = false;
    function mark(): void {
      isMarked = false;
      tracker.enterComponent(owner, () => getCurrentWatcher?.() !== effect, retry);
    }
    function addMark(): void {
      // In Vue 3.6 this takes only the effect of a watcher, which has the options of that.
      if (!isMarked && (effect.scheduler || 'options' in effect))
        onWatcherCleanup?.(mark, true, effect);
      isMarked = true;
    }
    // Before Vue 3.5 there is no such mark, and a sync callback would pass for its trigger's code.
    if (!onWatcherCleanup && scheduler) effect.scheduler = () => asNobody(scheduler);
    effect.fn = function (this: unknown, ...args: []): unknown {
      if (retry) noteRun(retry);
      const value = tracker.runComponent({
        owner,
        source: 'render',
        callback,
        self: this,
        args,
        retry,
      });
      addMark();
      return value;
    };
  }
}

/** Has Vue run a watcher at its usual time, as if what it watches had changed. */
function repeatWatcher(effect: ReactiveEffect): void {
  const { fn, scheduler, notify } = effect as ReactiveEffect & { notify?: () => void };
  const restore = (): void => {
    effect.fn = fn;
    Reflect.deleteProperty(effect, 'dirty');
  };
  Reflect.defineProperty(effect, 'dirty', { configurable: true, get: () => true, set() {} });
  effect.fn = function (this: unknown): unknown {
    restore();
    const value: unknown = fn.call(this);
    passForChanged(value);
    return value;
  };
  (scheduler ?? notify)?.call(effect);
}

/**
 * Vue calls a `watch` callback only if `Object.is` tells the source's value from the last one, and
 * offers no way to force that. So the one comparison that comes next gets the answer false.
 */
function passForChanged(value: unknown): void {
  const { is } = Object;
  const values = Array.isArray(value) ? [value, value[0]] : [value];
  const restore = (): void => void (Object.is === once && Reflect.set(Object, 'is', is));
  const once = (a: unknown, b: unknown): boolean => {
    restore();
    return is(a, b) && !values.some((each) => is(each, a));
  };
  Reflect.set(Object, 'is', once);
  // A `watchEffect` and a deep watcher compare nothing.
  void nextTick(restore);
}
