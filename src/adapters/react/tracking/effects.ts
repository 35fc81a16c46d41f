import { soon } from '../../../dom/jobs.js';
import { isObject } from '../../../dom/thrown-value.js';
import type { ComponentCall, Tracker } from '../../../routing/tracker.js';
import { RepeatableEffect } from '../../shared/repeats.js';
import { NearestCatcher, type Catcher } from '../catcher.js';
import { followDispatcher, type Hook } from './dispatcher.js';
import { fiberOf, type Fiber } from '../fibers.js';
import { ownerOfFiber } from './owners.js';

/*
 * Gives each effect to its component. React runs the effects of a whole root in one go, so each is
 * wrapped as its hook is called.
 */

/** Marks a callback that we have given to React in place of an effect's. */
const OWNED = Symbol();

/** An entry in a fiber's circular list of effects. */
interface Effect {
  create?: unknown;
  next?: Effect;
}

/** The catcher above the component that is rendering. A hook here would shift that one's hooks. */
export const catcherOfRender = (): Catcher | undefined =>
  Reflect.get(NearestCatcher, '_currentValue') ?? undefined;

export function followEffects(tracker: Tracker): void {
  const wrap = (create: Hook): unknown => ownedEffect(create, tracker);
  followDispatcher(tracker, {
    useEffect: wrap,
    useLayoutEffect: wrap,
    useInsertionEffect: wrap,
    useSyncExternalStore: (subscribe) => unownedSubscribe(subscribe, tracker),
  });
}

/** React compares an effect's dependencies and never the function, so a new one changes nothing. */
function ownedEffect(create: Hook, tracker: Tracker): () => unknown {
  const catcher = catcherOfRender();
  function effect(): unknown {
    const id = catcher && identify(effect, catcher);
    const call = { source: 'render', owner: null } as const;
    if (!id) return runEffect(create, call, tracker);
    const owner = ownerOfFiber(id.fiber);
    const repeatable = repeatableOf(owner, id.index);
    return repeatable.run(() =>
      runEffect(create, { ...call, owner, retry: repeatable.retry }, tracker),
    );
  }
  return Object.assign(effect, { [OWNED]: true });
}

function runEffect(create: Hook, call: Omit<ComponentCall, 'callback'>, tracker: Tracker): unknown {
  const cleanUp = tracker.runComponent({ ...call, callback: create });
  if (typeof cleanUp !== 'function') return cleanUp;
  return () => tracker.runComponent({ ...call, callback: cleanUp });
}

const repeatables = new WeakMap<Element, RepeatableEffect[]>();

function repeatableOf(owner: Element, index: number): RepeatableEffect {
  if (!repeatables.has(owner)) repeatables.set(owner, []);
  return (repeatables.get(owner)![index] ??= new RepeatableEffect());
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

/** Which effect of which component a callback is. That stays the same from render to render. */
interface EffectId {
  fiber: Fiber;
  index: number;
}

const effectIds = new WeakMap<object, EffectId>();
const searchedInVain = new WeakSet<Catcher>();

/**
 * A hook is not told its fiber, and only that shows when the component unmounts.
 * One search below the catcher finds the fibers of all the effects of a commit.
 */
function identify(effect: object, catcher: Catcher): EffectId | undefined {
  if (effectIds.has(effect) || searchedInVain.has(catcher)) return effectIds.get(effect);
  const top = fiberOf(catcher);
  // Most effects follow a render. One that `<Activity>` has held back may be anywhere.
  for (const isThorough of [false, true]) {
    for (const version of [top, top?.alternate]) {
      if (version && !effectIds.has(effect)) noteEffects(version, isThorough);
    }
  }
  if (!effectIds.has(effect)) {
    // The commit's other effects would each search in vain too.
    searchedInVain.add(catcher);
    soon(() => searchedInVain.delete(catcher));
  }
  return effectIds.get(effect);
}

function noteEffects(fiber: Fiber, isThorough: boolean): void {
  const last = (fiber.updateQueue as { lastEffect?: Effect } | null | undefined)?.lastEffect;
  let index = 0;
  for (let effect = last?.next; effect; effect = effect === last ? undefined : effect.next) {
    // React adds effects of its own to the list in some renders, as for `useSyncExternalStore`.
    if (isObject(effect.create) && OWNED in effect.create)
      effectIds.set(effect.create, { fiber, index: index++ });
  }
  // The two versions of a fiber share their children if nothing below has rendered.
  if (!isThorough && fiber.child === fiber.alternate?.child) return;
  for (let child = fiber.child; child; child = child.sibling) noteEffects(child, isThorough);
}
