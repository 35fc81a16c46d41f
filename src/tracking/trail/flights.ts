import { isElement, isFragment, isNode } from '../../dom/nodes.js';
import { ownerOf } from './owner.js';
import { blameOf, lastScope, type Scope, type Span, type Suspect } from './scope.js';

/**
 * An event on its way. A listener from before the load never passed our patches, but an
 * error that is reported during the flight comes from a listener on the `currentTarget`.
 *
 * A flight has no owner. If a child clicks the page's button, and that button's old
 * listener sets a timer, the timer must not be the child's.
 */
export interface Flight extends Span {
  event: Event;
  /** The last target on which a wrapped listener ran. */
  heard?: EventTarget;
}

export const flightOf = (event: Event, isOver: () => boolean): Flight => ({
  role: 'span',
  source: 'listener',
  event,
  isOver,
  blame: blameCurrentTarget,
  // `open` sets these, and adding a field later would cost each event an allocation.
  outer: undefined,
  script: undefined,
});

export const isFlight = (scope: Scope | undefined): scope is Flight =>
  scope?.role === 'span' && scope.blame === blameCurrentTarget;

/** Call as a wrapped listener starts. */
export function noteHeard(target: EventTarget): void {
  const scope = lastScope();
  if (isFlight(scope)) scope.heard = target;
}

function blameCurrentTarget(this: Flight): Suspect | undefined {
  const { event, heard } = this;
  const target = event.currentTarget;
  // Where there is no `reportError`, as in jsdom, React dispatches the error on the window itself.
  if (event.type === 'error' && !isNode(target)) return blameOf(this.outer);
  // After real input, microtasks run between listeners. Once a wrapped listener
  // has run here, the unwrapped ones are done, and the error is a microtask's.
  if (!target || (event.isTrusted && heard === target)) return undefined;
  const element = isFragment(target) ? target.host : target;
  return isElement(element) ? { owner: ownerOf(element), source: 'listener', event } : undefined;
}
