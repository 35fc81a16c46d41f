import { Object, Reflect } from '../../dom/built-ins.js';
import { isElement } from '../../dom/nodes.js';
import type { Library, ListenerRule } from '../library.js';
import { delegatedCall, isDelegating } from '../wrapping/listener-calls.js';
import { elementOf, ownerOf } from '../trail/owner.js';

/** Solid 1 keeps a handler on its element, as `$$click`. */
const rule: ListenerRule = (call) => {
  const event = call.event!;
  const path = event.composedPath().filter(isElement);
  const holders = path.filter((element) => Reflect.get(element, `$$${event.type}`));
  // Solid renders whatever depends on a signal while the handler is still running.
  return holders.length ? { ...delegatedCall(call, holders), isScheduler: true } : call;
};

export const solid: Library = {
  recognise: (_, source) => (isDelegating(source) ? rule : undefined),

  /** Solid 2's listener looks like any other, but a throw leaves the handler's element on the event. */
  correct(suspect) {
    const { event, owner } = suspect;
    const root = event && (event as { _$SOLID_EVENT_OWNER?: Element })._$SOLID_EVENT_OWNER;
    if (!root || root !== elementOf(owner) || !Object.hasOwn(event, 'currentTarget'))
      return undefined;
    return { ...suspect, owner: ownerOf(event.currentTarget as Element), step: undefined };
  },
};
