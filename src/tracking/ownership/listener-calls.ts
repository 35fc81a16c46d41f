import { Set } from '../../built-ins.js';
import { findBoundary, parentOf } from '../../routing/tree.js';
import { noteHeard } from './flights.js';
import { heirOfEvent, holderOf } from './inheritance.js';
import { ownerOf } from './owner.js';
import type { Call, Callable, Heir } from './scope.js';

/** Describes a listener's call on `target`. `adder` is asked only if no element holds it. */
export function listenerCall(
  target: EventTarget,
  event: Event,
  callback: Callable,
  self: unknown,
  adder: () => Heir | undefined,
): Call {
  const holder = holderOf(target);
  noteHeard(target);
  if (holder) {
    // The last two are there for speed, as in `flightOf`.
    return {
      role: 'call',
      owner: holder,
      source: 'listener',
      callback,
      self,
      event,
      outer: undefined,
      script: undefined,
    };
  }
  const { owner, entryText } = heirOfEvent(adder(), event) ?? {};
  return { role: 'call', owner, entryText, source: 'callback', callback, self, event };
}

/**
 * React, Svelte and Solid run every handler from one listener on their root. `holders` are
 * the elements with a handler for this event. If they lie in different boundaries, as a
 * clickable row and a button in it may, there is no telling which handler threw.
 */
export function delegatedCall(call: Call, holders: Element[]): Call {
  const [first] = holders;
  if (!first && call.source === 'listener') return call;
  const boundaries = new Set(holders.map((element) => findBoundary(parentOf(element))));
  return {
    ...call,
    owner: boundaries.size === 1 ? ownerOf(first!) : undefined,
    source: 'listener',
  };
}

/** Svelte and Solid 1 redefine the event's `currentTarget` for each handler that they call. */
const REDEFINES_TARGET = /["'`]currentTarget/;

export const isDelegating = (source: string): boolean =>
  source.includes('composedPath') && REDEFINES_TARGET.test(source);
