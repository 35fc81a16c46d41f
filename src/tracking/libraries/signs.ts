import { Object, Reflect, Set, sourceOf, WeakSet } from '../../dom/built-ins.js';
import { isElement } from '../../dom/nodes.js';
import { read } from '../../dom/thrown-value.js';
import type { ListenerClaim } from '../../routing/tracker.js';
import { isStandIn } from '../../routing/tree.js';
import type { Uncaught } from '../../routing/uncaught.js';
import { elementOf, ownerOf } from '../trail/owner.js';
import type { Suspect } from '../trail/scope.js';
import type { Callable } from '../trail/step.js';
import { giveTo, giveToHandler, pathUpTo, type ListenerRule } from '../wrapping/listener-calls.js';
import { isReactListener, reactRule } from './react.js';

/*
 * The libraries that we know by one sign each, such as a private property or a word in
 * their listener's text. A sign that no longer matches must lead to a miss, never to a throw.
 */

/** The adapters' say on whose a listener is. */
export const claims: ListenerClaim[] = [];

/** Svelte and Solid 1 redefine the event's `currentTarget` for each handler that they call. */
const REDEFINES_TARGET = /["'`]currentTarget/;

/** The corrections that the calls of `listener` need, which for most listeners are none. */
export function rulesFor(listener: Callable): ListenerRule[] {
  const text = sourceOf(listener);
  return [
    isReactListener(listener) && reactRule,
    text.includes('composedPath') && REDEFINES_TARGET.test(text) && svelteOrSolidRule,
    text.includes('.event.dispatch.apply(') && jqueryRule,
    text.includes('__ngUnwrap__') && angularRule,
    ...claims.map((claim) => claimRule(claim, listener)),
  ].filter((rule) => !!rule);
}

const claimRule =
  (claim: ListenerClaim, listener: object): ListenerRule =>
  (call) => {
    const element = call.source === 'listener' && elementOf(call.owner);
    if (!element || isStandIn(element)) return;
    const claimant = claim(element, call.event!, listener);
    if (claimant !== undefined) giveTo(claimant ? ownerOf(claimant) : undefined, call);
  };

/** jQuery adds one listener to the document for all callers, so that is not the first caller's. */
const jqueryRule: ListenerRule = (call, target) => {
  if (!isElement(target)) giveTo(undefined, call);
};

/**
 * Angular's listener sets the timer that renders the whole app. If that timer
 * were the clicked button's, every other component's render error would be too.
 */
const angularRule: ListenerRule = (call) => {
  call.isScheduler = true;
};

/** Both keep a handler on its element: Solid 1 as `$$click`, and Svelte 5 as `__click` or under a symbol. */
const svelteOrSolidRule: ListenerRule = (call, target) => {
  const { type } = call.event!;
  const path = pathUpTo(target, call);
  const [solidKey, svelteKey] = [`$$${type}`, `__${type}`];
  const solids = path.filter((node) => own(node, solidKey));
  // Solid renders whatever depends on a signal while the handler is still running.
  if (solids.length) call.isScheduler = true;
  else path.forEach(findSvelteSymbol);
  const isSveltes = (node: object): unknown =>
    own(node, svelteKey) || svelteSymbols.some((key) => own(node, key)?.[type]);
  giveToHandler(call, (solids.length ? solids : path.filter(isSveltes)).filter(isElement));
};

/** Looking for a missing property along a node's long chain of prototypes would be slow. */
const own = (node: object, key: PropertyKey): Record<string, unknown> | undefined =>
  Object.hasOwn(node, key) ? Reflect.get(node, key) : undefined;

/** Each copy of Svelte has its own. */
let svelteSymbols: symbol[] = [];
const searched = new WeakSet<object>();

/** Listing a node's symbols is slow. Once we know one of Svelte's, each node is searched only once. */
function findSvelteSymbol(node: object): void {
  if (searched.has(node)) return;
  const key = Object.getOwnPropertySymbols(node).find((each) => each.description === 'events');
  if (key) svelteSymbols = [...new Set(svelteSymbols).add(key)];
  if (svelteSymbols.length) searched.add(node);
}

/** Solid 2's listener looks like any other, but a throw leaves the handler's element on the event. */
export function correctForSolid(suspect: Suspect): Suspect {
  const { event, owner } = suspect;
  const root = event && (event as { _$SOLID_EVENT_OWNER?: Element })._$SOLID_EVENT_OWNER;
  if (!root || root !== elementOf(owner) || !Object.hasOwn(event, 'currentTarget')) return suspect;
  return { ...suspect, owner: ownerOf(event.currentTarget as Element), step: undefined };
}

/**
 * Alpine catches what a directive throws, adds the directive's `el` and `expression` to the error,
 * and throws it again from a timer. Whoever made Alpine set that timer is not the cause.
 */
export function byAlpineDirective({ error, promise }: Uncaught): Suspect | undefined {
  const element = read(error, 'el');
  if (promise || !isElement(element) || !('expression' in (error as object))) return undefined;
  return { owner: ownerOf(element), source: 'callback' };
}
