import { Set, TAG, WeakMap } from '../../dom/built-ins.js';
import { isElement, isFragment, member, tagOf } from '../../dom/nodes.js';
import { readText } from '../../dom/thrown-value.js';
import { findBoundary, parentOf } from '../../routing/tree.js';
import { noteHeard } from '../trail/flights.js';
import { noteCallback, ownedScope, stepFrom } from '../trail/note.js';
import { elementOf, isElsewhere, isScript, ownerOf, type Owner } from '../trail/owner.js';
import type { Call } from '../trail/scope.js';
import { describe, type Callable, type Step } from '../trail/step.js';
import { callOf } from './calls.js';
import { functionOf } from './monitors.js';

/*
 * A listener on an element is that element's, whoever added it. One on any
 * other target, such as the window or a request, is a step of the code that added it.
 */

const LOADERS = ['img', 'audio'];

// Listeners run often, and asking a node about itself is slow.
const holders = new WeakMap<EventTarget, Owner>();

/** The owner of the element that `target` is, or whose shadow root it is. */
export function holderOf(target: EventTarget): Owner | undefined {
  let holder = holders.get(target);
  if (holder) return holder;
  const element = isFragment(target) ? target.host : target;
  if (!isElement(element)) return undefined;
  // `new Image()` and `new Audio()` load for whoever made them, as an XHR does.
  if (LOADERS.includes(tagOf(element)) && !member(element, 'parentNode')) return undefined;
  holders.set(target, (holder = ownerOf(element)));
  return holder;
}

/** The events of these belong to one request or load. Those of a window or a socket go on. */
const ENDING = /^(XMLHttpRequest|FileReader|IDB(Open|Request|Transaction)|HTML|AbortSignal)/;

const PAGE_LOAD = ['DOMContentLoaded', 'load'];

/** Notes a listener for a target that no element holds. `api` is how code spells the adding. */
export function noteListener(
  api: string,
  target: EventTarget,
  type: string,
  listener: object,
  isOnce?: boolean,
): Step | undefined {
  const scope = ownedScope();
  if (!scope) return undefined;
  const repeats = !isOnce && !ENDING.test(readText(target, TAG)) && !PAGE_LOAD.includes(type);
  const step = stepFrom(scope, { api, type, repeats, ...describe(functionOf(listener)) });
  // Connecting a card again would not replay the `resize` that failed, and would add a second listener.
  const element = elementOf(step.owner);
  if ((target === window || target === document) && element && typeof step.owner.retry === 'string')
    step.owner = ownerOf(element);
  return noteCallback(step);
}

/** Describes a listener's call on `target`. `takeStep` is asked only if no element holds it. */
export function listenerCall(
  target: EventTarget,
  event: Event,
  callback: Callable,
  self: unknown,
  takeStep: (target: EventTarget, event: Event) => Step | undefined,
): Call {
  const holder = holderOf(target);
  noteHeard(target);
  if (holder) return callOf(holder, 'listener', callback, self, undefined, event);
  let step = takeStep(target, event);
  // A script's listener on the document may handle the clicks of the whole page.
  if (step && isScript(step.owner) && isElsewhere(event.composedPath?.()[0], step.owner))
    step = { ...step, isShared: true, frame: undefined };
  return callOf(step?.owner, 'callback', callback, self, step, event);
}

/** The call, as the start of a trail of `owner`. */
export const givenTo = (owner: Owner | undefined, call: Call): Call => ({
  ...call,
  owner,
  step: undefined,
});

/**
 * React, Svelte and Solid run every handler from one listener on their root. `holders` are
 * the elements with a handler for this event. If they lie in different boundaries, as a
 * clickable row and a button in it may, there is no telling which handler threw.
 */
export function delegatedCall(call: Call, holders: Element[]): Call {
  const [first] = holders;
  if (!first && call.source === 'listener') return call;
  const boundaries = new Set(holders.map((element) => findBoundary(parentOf(element))));
  const owner = boundaries.size === 1 ? ownerOf(first!) : undefined;
  return givenTo(owner, { ...call, source: 'listener' });
}

/** Svelte and Solid 1 redefine the event's `currentTarget` for each handler that they call. */
const REDEFINES_TARGET = /["'`]currentTarget/;

export const isDelegating = (source: string): boolean =>
  source.includes('composedPath') && REDEFINES_TARGET.test(source);
