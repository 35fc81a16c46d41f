import { Object, Reflect } from '../../dom/built-ins.js';
import { isElement } from '../../dom/nodes.js';
import type { Library, ListenerRule } from '../library.js';
import { delegatedCall, isDelegating } from '../wrapping/listener-calls.js';

/** Svelte 5 keeps a handler on its element: as `__click`, or in later versions under a symbol. */
function hasHandler(element: Element, type: string): boolean {
  const events = Object.getOwnPropertySymbols(element).find((key) => key.description === 'events');
  return Reflect.get(element, `__${type}`) || (events && Reflect.get(element, events)?.[type]);
}

const rule: ListenerRule = (call) => {
  const event = call.event!;
  const path = event.composedPath().filter(isElement);
  const holders = path.filter((element) => hasHandler(element, event.type));
  return delegatedCall(call, holders);
};

export const svelte: Library = {
  recognise: (_, source) => (isDelegating(source) ? rule : undefined),
};
