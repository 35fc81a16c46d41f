import { TAG, WeakMap } from '../../dom/built-ins.js';
import { isElement, isFragment, member, tagOf } from '../../dom/nodes.js';
import { readText } from '../../dom/thrown-value.js';
import { findBoundary, parentOf } from '../../routing/tree.js';
import { noteHeard } from '../trail/dispatches.js';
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

/** Corrects the call of a library's listener on `target`, which the library runs for others. */
export type ListenerRule = (call: Call, target: EventTarget) => void;

const LOADERS = ['img', 'audio'];

// Listeners run often, and asking a node about itself is slow.
const targetOwners = new WeakMap<EventTarget, Owner>();

/** The owner of the element that `target` is, or whose shadow root it is. */
export function ownerOfTarget(target: EventTarget): Owner | undefined {
  let owner = targetOwners.get(target);
  if (owner) return owner;
  const element = isFragment(target) ? target.host : target;
  if (!isElement(element)) return undefined;
  // `new Image()` and `new Audio()` load for whoever made them, as an XHR does.
  if (LOADERS.includes(tagOf(element)) && !member(element, 'parentNode')) return undefined;
  targetOwners.set(target, (owner = ownerOf(element)));
  return owner;
}

/** The events of these belong to one request or load. Those of a window or a socket go on. */
const ENDING = /^(XMLHttpRequest|FileReader|IDB(Open|Request|Transaction)|HTML|AbortSignal)/;

const PAGE_LOAD = ['DOMContentLoaded', 'load'];

/** Notes a listener for a target that is no element. `api` is how code spells the adding. */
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

/** Describes a listener's call on `target`. `takeStep` is asked only if that is no element. */
export function listenerCall(
  target: EventTarget,
  event: Event,
  callback: Callable,
  self: unknown,
  takeStep: (target: EventTarget, event: Event) => Step | undefined,
): Call {
  const owner = ownerOfTarget(target);
  noteHeard(target);
  if (owner) return callOf(owner, 'listener', callback, self, undefined, event);
  let step = takeStep(target, event);
  // A script's listener on the document may handle the clicks of the whole page.
  if (step && isScript(step.owner) && isElsewhere(event.composedPath?.()[0], step.owner))
    step = { ...step, isShared: true, signer: undefined };
  return callOf(step?.owner, 'callback', callback, self, step, event);
}

/** Makes `call` the start of a trail of `owner`. */
export function giveTo(owner: Owner | undefined, call: Call): void {
  call.owner = owner;
  call.step = undefined;
}

/**
 * React, Svelte and Solid run every handler from one listener on their root. `handling` are
 * the elements with a handler for this event. If they lie in different boundaries, as a
 * clickable row and a button in it may, there is no telling which handler threw.
 * Gives false if the call stays the root's own.
 */
export function giveToHandler(call: Call, handling: Element[]): boolean {
  const [first] = handling;
  if (!first && call.source === 'listener') return false;
  const boundaryOf = (element: Element): unknown => findBoundary(parentOf(element));
  const isClear = handling.every(
    (each) => each === first || boundaryOf(each) === boundaryOf(first!),
  );
  giveTo(first && isClear ? ownerOf(first) : undefined, call);
  call.source = 'listener';
  return true;
}

/** The part of its event's path that a listener on `target` serves: up to `target` itself. */
export function pathUpTo(target: EventTarget, { event }: Call): EventTarget[] {
  const path = event!.composedPath();
  return path.slice(0, path.indexOf(target) + 1);
}
