import { invoke, member } from '../routing/dom.js';
import { getErrorMessage, readText } from '../routing/thrown-value.js';
import { elementsIn, findBoundary } from '../routing/tree.js';
import { warnOnce } from './warn.js';

/** Marks a placeholder whose text is ours. A clone keeps it, so its next error replaces that text. */
const FILLED = 'data-boundary-filled';

/** The values of `data-boundary-error`. Bare, it means the message. */
const ERROR_PARTS = ['', 'message', 'name', 'stack'];

/** Gives each empty `data-boundary-error` element of a fallback its part of the error, as text. */
export function fillPlaceholders(boundary: Element, fallback: Element, error: unknown): void {
  for (const element of elementsIn(fallback)) {
    const key = invoke(element, 'getAttribute', 'data-boundary-error');
    if (key === null || findBoundary(element) !== boundary) continue;
    if (!ERROR_PARTS.includes(key)) {
      warnOnce(boundary, `data-boundary-error="${key}" must be message, name or stack.`);
    }
    const text = key === 'name' || key === 'stack' ? readText(error, key) : getErrorMessage(error);
    const last = member(element, 'lastChild');
    if (invoke(element, 'hasAttribute', FILLED) && last && last.nodeType === last.TEXT_NODE) {
      // Writing the same text again would make a screen reader repeat it.
      if (last.nodeValue === text) continue;
      last.remove();
    }
    const isEmpty = !member(element, 'firstElementChild') && !member(element, 'textContent').trim();
    // Lit and Vue find their place by comments, which setting `textContent` would remove.
    if (invoke(element, 'toggleAttribute', FILLED, isEmpty)) invoke(element, 'append', text);
  }
}
