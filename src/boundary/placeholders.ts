import { WeakMap } from '../dom/built-ins.js';
import { invoke, member } from '../dom/nodes.js';
import { getErrorMessage, readText } from '../dom/thrown-value.js';
import { elementsIn, findBoundary } from '../routing/tree.js';
import { isVisible, remove } from './page.js';
import { warnOnce } from './warn.js';

/** Marks a placeholder whose text is ours. A clone keeps it, so its next error replaces that text. */
const FILLED = 'data-boundary-filled';

/** The values of `data-boundary-error`. Bare, it means the message. */
const ERROR_PARTS = ['', 'message', 'name', 'stack'];

/** The text that each placeholder was last given. */
const written = new WeakMap<Element, string>();

/** Gives each empty `data-boundary-error` element of a fallback its part of the error, as text. */
export function fillPlaceholders(boundary: Element, fallback: Element, error: unknown): void {
  for (const element of elementsIn(fallback)) {
    const key = invoke(element, 'getAttribute', 'data-boundary-error');
    if (key === null || findBoundary(element) !== boundary) continue;
    if (!ERROR_PARTS.includes(key)) {
      warnOnce(boundary, `data-boundary-error="${key}" must be message, name or stack.`);
    }
    const text = key === 'name' || key === 'stack' ? readText(error, key) : getErrorMessage(error);
    fill(element, text);
  }
}

function fill(element: Element, text: string): void {
  if (invoke(element, 'hasAttribute', FILLED)) {
    const old = written.get(element);
    const nodes = visibleChildrenOf(element);
    // Writing the same text again would make a screen reader repeat it, and undo a translation.
    if (old === text && nodes.length) return;
    // Our text is the last node, unless a page translator has put nodes of its own in its place.
    const last = nodes.at(-1);
    if (last && member(last, 'nodeValue') === old) remove(last);
    else nodes.forEach(remove);
  }
  written.set(element, text);
  const isEmpty = !visibleChildrenOf(element).length;
  // Lit and Vue find their place by comments, which setting `textContent` would remove.
  if (invoke(element, 'toggleAttribute', FILLED, isEmpty) && text) invoke(element, 'append', text);
}

const visibleChildrenOf = (element: Element): Node[] =>
  [...member(element, 'childNodes')].filter(isVisible);
