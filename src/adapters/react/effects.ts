import * as React from 'react';
import { soon } from '../../defer.js';
import { isObject } from '../../routing/thrown-value.js';
import type { Tracker } from '../../routing/tracker.js';
import { knownOwnerOf, ownerOfComponent } from '../shared/stand-ins.js';
import type { Catcher } from './catcher.js';
import { childrenOf, fiberOf, pathFrom, type Fiber } from './fibers.js';
import { catcherOfRender } from './nearest-catcher.js';

/*
 * Gives each effect to its component. React runs the effects of a whole root in one go, but every
 * hook calls a "dispatcher" that React sets as it renders, and there the effect can be wrapped.
 */

type Hook = (callback: unknown, ...rest: unknown[]) => unknown;
type Dispatcher = Record<string, Hook | undefined>;

/** An entry in a fiber's circular list of effects. */
interface Effect {
  create?: unknown;
  next?: Effect;
}

const EFFECT_HOOKS = ['useEffect', 'useLayoutEffect'];

/** The object that holds the dispatcher and its key there, in React 19 and in React 18. */
function findSlot(): [holder: unknown, key: string] {
  const inside = (name: string): { ReactCurrentDispatcher?: unknown } | undefined =>
    Reflect.get(React, name);
  const client = inside('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  const secret = inside('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED');
  return client ? [client, 'H'] : [secret?.ReactCurrentDispatcher, 'current'];
}

export function followEffects(tracker: Tracker): void {
  const [holder, key] = findSlot();
  const descriptor = isObject(holder) && Object.getOwnPropertyDescriptor(holder, key);
  // An accessor is that of another copy of the library, or of a tool that we must not displace.
  if (!descriptor || !descriptor.configurable || !descriptor.writable) return;
  const hasHooks = new WeakMap<object, boolean>();
  let current: unknown;

  function set(dispatcher: unknown): void {
    current = dispatcher;
    if (!isObject(dispatcher)) return;
    if (!hasHooks.has(dispatcher))
      hasHooks.set(dispatcher, wrapHooks(dispatcher as Dispatcher, tracker));
    // A handler's `flushSync` renders other components, and what those start is not the handler's.
    if (hasHooks.get(dispatcher)) tracker.enterComponent(null, () => current !== dispatcher);
  }

  Object.defineProperty(holder, key, { get: () => current, set });
  set(descriptor.value);
}

/** Gives false for the dispatcher that stands between renders, whose hooks are all one error. */
function wrapHooks(dispatcher: Dispatcher, tracker: Tracker): boolean {
  if (dispatcher.useEffect === dispatcher.useState) return false;
  for (const name of EFFECT_HOOKS)
    wrapHook(dispatcher, name, (create) => ownedEffect(create, tracker));
  wrapHook(dispatcher, 'useSyncExternalStore', (subscribe) => unownedSubscribe(subscribe, tracker));
  return true;
}

function wrapHook(dispatcher: Dispatcher, name: string, wrap: (callback: Hook) => unknown): void {
  const hook = dispatcher[name];
  if (typeof hook !== 'function') return;
  // React's developer tools tell a hook's frames in a stack by their name.
  const named: Dispatcher = {
    [name]: (callback, ...rest) =>
      hook.call(
        dispatcher,
        typeof callback === 'function' ? wrap(callback as Hook) : callback,
        ...rest,
      ),
  };
  Reflect.set(dispatcher, name, named[name]);
}

/** React compares an effect's dependencies and never the function, so a new one changes nothing. */
function ownedEffect(create: Hook, tracker: Tracker): () => unknown {
  const catcher = catcherOfRender();
  return function effect(): unknown {
    const fiber = catcher && findFiber(effect, catcher);
    const owner = fiber ? ownerOfFiber(fiber) : null;
    const cleanUp = tracker.runComponent({ owner, source: 'render', callback: create });
    if (typeof cleanUp !== 'function') return cleanUp;
    return () => tracker.runComponent({ owner, source: 'render', callback: cleanUp });
  };
}

const subscribers = new WeakMap<Hook, Hook>();

/** A store starts its machinery for all who read it. A new function would subscribe again. */
function unownedSubscribe(subscribe: Hook, tracker: Tracker): Hook {
  if (!subscribers.has(subscribe)) {
    subscribers.set(subscribe, (...args) =>
      tracker.runComponent({ owner: null, source: 'render', callback: subscribe, args }),
    );
  }
  return subscribers.get(subscribe)!;
}

export const ownerOfFiber = (fiber: Fiber): Element =>
  (fiber.alternate && knownOwnerOf(fiber.alternate)) ??
  ownerOfComponent(fiber, () => pathFrom(fiber));

const fibersOfEffects = new WeakMap<object, Fiber>();
const searchedInVain = new WeakSet<Catcher>();

/**
 * A hook is not told its fiber, and only that shows when the component unmounts.
 * One search below the catcher finds the fibers of all the effects of a commit.
 */
function findFiber(effect: object, catcher: Catcher): Fiber | undefined {
  if (fibersOfEffects.has(effect) || searchedInVain.has(catcher))
    return fibersOfEffects.get(effect);
  const top = fiberOf(catcher);
  for (const version of [top, top?.alternate]) {
    if (version && !fibersOfEffects.has(effect)) noteEffects(version);
  }
  if (!fibersOfEffects.has(effect)) {
    // The commit's other effects would each search in vain too.
    searchedInVain.add(catcher);
    soon(() => searchedInVain.delete(catcher));
  }
  return fibersOfEffects.get(effect);
}

function noteEffects(fiber: Fiber): void {
  const last = (fiber.updateQueue as { lastEffect?: Effect } | null | undefined)?.lastEffect;
  for (let effect = last?.next; effect; effect = effect === last ? undefined : effect.next) {
    if (isObject(effect.create)) fibersOfEffects.set(effect.create, fiber);
  }
  // The two versions of a fiber share their children if nothing below has rendered.
  if (fiber.child === fiber.alternate?.child) return;
  for (const child of childrenOf(fiber)) noteEffects(child);
}
