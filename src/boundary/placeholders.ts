import { getErrorMessage, readText } from '../routing/thrown-value.js';
import { elementsIn, findBoundary } from '../routing/tree.js';
import { warnOnce } from './warn.js';

// An attribute, so that a cloned boundary can tell our text from the author's.
const FILLED = 'data-boundary-filled';

/** Gives each empty `data-boundary-error` element of a fallback its part of the error, as text. */
export function fillPlaceholders(boundary: Element, fallback: Element, error: unknown): void {
  for (const element of elementsIn(fallback)) {
    const key = element.getAttribute('data-boundary-error');
    if (key === null || findBoundary(element) !== boundary) continue;
    if (!/^(message|name|stack|)$/.test(key)) {
      warnOnce(boundary, `data-boundary-error="${key}" must be message, name or stack.`);
    }
    const text = key === 'name' || key === 'stack' ? readText(error, key) : getErrorMessage(error);
    if (element.hasAttribute(FILLED)) element.lastChild?.remove();
    const isEmpty = !element.firstElementChild && !element.textContent.trim();
    // Appending keeps the comments by which frameworks find their place.
    if (element.toggleAttribute(FILLED, isEmpty)) element.append(text);
  }
}
