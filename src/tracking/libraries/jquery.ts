import { isElement } from '../../dom/nodes.js';
import type { Library, ListenerRule } from '../library.js';
import { givenTo } from '../wrapping/listener-calls.js';

/** jQuery adds one listener to the document for all callers, so that is not the first caller's. */
const rule: ListenerRule = (call, target) => (isElement(target) ? call : givenTo(undefined, call));

export const jquery: Library = {
  recognise: (_, source) => (source.includes('.event.dispatch.apply(') ? rule : undefined),
};
