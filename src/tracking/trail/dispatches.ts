import { WeakSet } from '../../dom/built-ins.js';
import { isElement, isFragment, isNode, matches } from '../../dom/nodes.js';
import { ownerOf } from './owner.js';
import { lastScope, suspectIn, type Scope, type Suspect, type Unwrapped } from './scope.js';

/**
 * The scope of an event on its way. A listener from before the load never passed our patches,
 * but an error that is reported during the dispatch comes from a listener on the `currentTarget`.
 *
 * A dispatch has no owner. If a child clicks the page's button, and that button's old
 * listener sets a timer, the timer must not be the child's.
 */
export interface Dispatch extends Unwrapped {
  event: Event;
  /** The last target on which a wrapped listener ran. */
  heard?: EventTarget;
}

export const dispatchOf = (event: Event, isOver: () => boolean): Dispatch => ({
  role: 'unwrapped',
  source: 'listener',
  event,
  isOver,
  suspect: suspectCurrentTarget,
  // These are set later, and adding a field then would cost each event an allocation.
  outer: undefined,
  script: undefined,
  heard: undefined,
});

export const isDispatch = (scope: Scope | undefined): scope is Dispatch =>
  scope?.role === 'unwrapped' && scope.suspect === suspectCurrentTarget;

/** Call as a wrapped listener starts. */
export function noteHeard(target: EventTarget): void {
  const scope = lastScope();
  if (isDispatch(scope)) scope.heard = target;
}

function suspectCurrentTarget(this: Dispatch): Suspect | undefined {
  const { event, heard } = this;
  const target = event.currentTarget;
  // Where there is no `reportError`, as in jsdom, React dispatches the error on the window itself.
  if (event.type === 'error' && !isNode(target)) return suspectIn(this.outer);
  // After real input, microtasks run between listeners. Once a wrapped listener
  // has run here, the unwrapped ones are done, and the error is a microtask's.
  if (!target || (event.isTrusted && heard === target)) return undefined;
  const element = isFragment(target) ? target.host : target;
  return isElement(element) ? { owner: ownerOf(element), source: 'listener', event } : undefined;
}

/** The nearest of these is what the visitor meant to click. */
const CONTROLS = 'a[href],area[href],button,input,select,textarea,label,summary';

/** `href="#"` makes a button of a link. A router that keeps its path in the hash has `#/` or `#!`. */
const LINKS =
  ':is(a,area):is([href^="#/"],[href^="#!"],:not([href^="#"],[href=""],[href^="javascript:" i]))';

let linkClicks: WeakSet<Event> | undefined;

/** A router may act on such a click, so the work that its listeners start may be the next page's. */
export const isClickOnLink = (event: Event): boolean => !!linkClicks?.has(event);

/** Call as a click starts on its way along `path`. */
export function noteClick(event: Event, path: EventTarget[]): void {
  const control = path.find((node) => isElement(node) && matches(node, CONTROLS));
  if (control && matches(control as Element, LINKS)) (linkClicks ??= new WeakSet()).add(event);
}
