import { markedRepeats } from '../adapters/shared/repeats.js';
import { isChromium, Map, Reflect, TAG, WeakMap, WeakRef } from '../dom/built-ins.js';
import { isElement } from '../dom/nodes.js';
import { isObject, readText, unmute } from '../dom/thrown-value.js';
import { noteReason, watchCancelledRequests } from '../routing/cancelled.js';
import { isNoise } from '../routing/noise.js';
import { findTracker, TRACKER, type AnyFunction } from '../routing/tracker.js';
import { listenForUncaught, REVIEW, routeByBlame } from '../routing/uncaught.js';
import { currentTurn, drops, isPromise, marksOf, openMarks, type Mark } from './notes.js';
import { frameworks, hosts, NOBODY, Render, repeatOf } from './owners.js';
import { review } from './review.js';

export { effect } from './effects.js';

/*
 * What compiled code calls. It is no public API, and changes along with `plugin/compile.ts`.
 * Each function gives back its first argument, or what stands for it. An `owner` is `this`, a
 * function that gives it, or what `own` gave. It is 0 in code that the page has given to another.
 */

if (typeof document !== 'undefined') {
  // Each copy of the library has marks of its own, so a later one asks the earlier first.
  const earlier = Reflect.get(globalThis, REVIEW) as typeof review | undefined;
  const value: typeof review = (uncaught, blame) =>
    review(uncaught, earlier?.(uncaught, blame) ?? blame);
  Reflect.defineProperty(globalThis, REVIEW, { value, configurable: true });
  watchCancelledRequests();
  // Tracking has a listener of its own, which asks us.
  if (!earlier) {
    listenForUncaught(
      (uncaught) =>
        routeByBlame(uncaught, {
          rule: isNoise(uncaught.error, undefined, uncaught.filename) ? 'noise' : 'unmarked',
        }),
      () => !(TRACKER in globalThis),
    );
  }
}

function instanceOf(owner: unknown): object | undefined {
  try {
    const instance: unknown = typeof owner === 'function' ? owner() : owner;
    return typeof instance === 'object' && instance ? instance : undefined;
  } catch {
    // A constructor has no `this` before `super()`.
    return undefined;
  }
}

function markOf(owner: unknown, occasions = ''): Mark | undefined {
  const instance = instanceOf(owner);
  // Nothing else keeps a past render alive.
  const held =
    instance instanceof Render ? { deref: () => instance } : instance && new WeakRef(instance);
  return held && { owner: held, occasions: occasions ? occasions.split(' ') : [] };
}

/** Vue may catch the error, or the component may hand it over. Then the window hears nothing of it. */
function noteRepeat(error: unknown, made: Mark | undefined): void {
  if (isObject(error) && made) markedRepeats.set(error, repeatOf(made));
}

function note(
  error: unknown,
  owner: unknown,
  occasions: string | undefined,
  facts: Partial<Mark>,
): unknown {
  const made = markOf(owner, occasions);
  // React 18's development build shows the window each error that it is about to catch itself.
  if (typeof document === 'undefined' || globalThis.event?.type === 'react-invokeguardedcallback')
    return error;
  noteRepeat(error, made);
  if (owner === 0) openMarks(error).list = [];
  else if (made) openMarks(error).list.push({ ...made, ...facts, turn: currentTurn() });
  return error;
}

/** Call as `error` leaves a function. */
export const mark = (
  error: unknown,
  owner: unknown,
  occasions?: string,
  isAwaiting?: number,
): unknown => note(error, owner, occasions, { wasAwaited: !!isAwaiting });

/** The same for a function that the browser or a framework calls. */
export const escape: typeof mark = (error, owner, occasions, isAwaiting) =>
  note(error, owner, occasions, { wasAwaited: !!isAwaiting, isEntry: true });

/** Call with a result that a function drops or returns. Its caller may drop it in turn, and then counts. */
export function drop(result: unknown, owner: unknown, occasions?: string): unknown {
  if (!isPromise(result) || drops.get(result)?.isStated) return result;
  pin(result, owner);
  const made = markOf(owner, occasions);
  if (made) drops.set(result, { ...made, isDrop: true });
  else if (owner === 0) drops.delete(result);
  return result;
}

/**
 * Call with what an async function returns. Its rejection goes past that function's `catch`, to a
 * promise that we cannot reach. The engine handles this one anyway, so our handler silences nothing.
 */
export function pass(result: unknown, owner: unknown, occasions?: string): unknown {
  // Tracking follows it by itself, and would take our handler for a second user's.
  if (isPromise(result) && !findTracker())
    result.then(undefined, (error) => mark(error, owner, occasions, 1));
  return result;
}

/** Call as a component catches `error`. If it throws that again, there will be a new mark. */
export function handle(error: unknown, owner: unknown, occasions?: string): void {
  noteRepeat(error, markOf(owner, occasions));
  const marks = marksOf(error);
  if (marks) marks.list = marks.list.filter((each) => each.owner.deref() !== instanceOf(owner));
}

/** The same for the callback of a promise's `catch`. Only as that returns has it handled the error. */
export function handling(callback: unknown, owner: unknown, occasions?: string): unknown {
  if (typeof callback !== 'function') return callback;
  return function (this: unknown, ...args: unknown[]): unknown {
    noteRepeat(args[0], markOf(owner, occasions));
    const result: unknown = Reflect.apply(callback, this, args);
    handle(args[0], owner, occasions);
    return result;
  };
}

/** Call with what `json()` is called on. */
export function reading(body: unknown): unknown {
  if (!isChromium || findTracker() || readText(body, TAG) !== 'Response') return body;
  return { json: () => (body as Response).json().then(undefined, unmute) };
}

/** Call with the argument of `abort`. */
export function aborting(reason: unknown): unknown {
  noteReason(reason);
  return reason;
}

/** Call with a Lit element and a controller of it, in either order. */
export function pair(first: unknown, second: unknown): unknown {
  const [host, controller] = isElement(first) ? [first, second] : [second, first];
  if (isObject(host) && isObject(controller)) hosts.set(controller, host);
  return first;
}

/** Stays as it was at first, since a hook that came later would make React count one too many. */
let hasReact: boolean | undefined;

/** The owner of the React or Vue component that is running. With `mayHook`, React may be asked. */
export const own = (mayHook?: number): object | undefined =>
  (mayHook && (hasReact ??= !!frameworks.react) && frameworks.react!.current()) ||
  frameworks.vue?.current();

export function ownByProps(props: unknown): Render {
  frameworks.react?.noteRender?.();
  return new Render(props);
}

/** Call as a function starts work that may outlast its render. */
export function pin(value: unknown, owner: unknown): unknown {
  if (owner instanceof Render) owner.pinned ??= frameworks.react?.pin?.(owner);
  return value;
}

const kept = new WeakMap<object, Map<number, unknown>>();

/** Gives the function that the owner's first render made at this place. */
export function keep(owner: unknown, place: number, callback: unknown): unknown {
  if (!isObject(owner)) return callback;
  if (!kept.has(owner)) kept.set(owner, new Map());
  const callbacks = kept.get(owner)!;
  if (!callbacks.has(place)) callbacks.set(place, callback);
  return callbacks.get(place);
}

/** `ownedBy` for a page with no tracking. */
export function markingAs(node: Node | null, callback: AnyFunction): AnyFunction {
  const stated = { ...markOf(node ?? NOBODY)!, isStated: true };
  return function (this: unknown, ...args: unknown[]): unknown {
    try {
      const result: unknown = Reflect.apply(callback, this, args);
      if (isPromise(result)) drops.set(result, stated);
      return result;
    } catch (error) {
      const { list } = openMarks(error);
      // Written in the node's own `connectedCallback`, the callback is retried as that is.
      const occasions = list.at(-1)?.owner.deref() === node ? list.at(-1)!.occasions : [];
      list.push({ ...stated, occasions });
      throw error;
    }
  };
}
