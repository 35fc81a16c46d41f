import { soon } from '../../../dom/jobs.js';
import { isObject } from '../../../dom/thrown-value.js';
import type { Tracker } from '../../../routing/tracker.js';
import { NearestCatcher, type Catcher } from '../catcher.js';
import { followDispatcher, type Hook } from './dispatcher.js';
import { childrenOf, fiberOf, type Fiber } from '../fibers.js';
import { ownerOfFiber } from './owners.js';

/*
 * Gives each effect to its component. React runs the effects of a whole root in one go, so each is
 * wrapped as its hook is called.
 */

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
  // Most effects follow a render. One that `<Activity>` has held back may be anywhere.
  for (const isThorough of [false, true]) {
    for (const version of [top, top?.alternate]) {
      if (version && !fibersOfEffects.has(effect)) noteEffects(version, isThorough);
    }
  }
  if (!fibersOfEffects.has(effect)) {
    // The commit's other effects would each search in vain too.
    searchedInVain.add(catcher);
    soon(() => searchedInVain.delete(catcher));
  }
  return fibersOfEffects.get(effect);
}

function noteEffects(fiber: Fiber, isThorough: boolean): void {
  const last = (fiber.updateQueue as { lastEffect?: Effect } | null | undefined)?.lastEffect;
  for (let effect = last?.next; effect; effect = effect === last ? undefined : effect.next) {
    if (isObject(effect.create)) fibersOfEffects.set(effect.create, fiber);
  }
  // The two versions of a fiber share their children if nothing below has rendered.
  if (!isThorough && fiber.child === fiber.alternate?.child) return;
  for (const child of childrenOf(fiber)) noteEffects(child, isThorough);
}
