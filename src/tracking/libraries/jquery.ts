import { isElement } from '../../routing/dom.js';
import type { Library, ListenerRule } from '../library.js';

/** jQuery adds one listener to the document for all callers, so that is not the first caller's. */
const rule: ListenerRule = (call, target) =>
  isElement(target) ? call : { ...call, owner: undefined };

export const jquery: Library = {
  recognise: (_, source) => (source.includes('.event.dispatch.apply(') ? rule : undefined),
};
