import { WeakMap } from '../../dom/built-ins.js';
import { isVisible, remove } from '../../dom/document.js';
import { invoke, isElement, matches, member } from '../../dom/nodes.js';
import { getErrorMessage, readText } from '../../dom/thrown-value.js';
import { warnOnce } from '../../routing/report.js';
import { elementsIn, findBoundary, shadowOf } from '../../routing/tree.js';
import type { Host } from '../host.js';

/* What we add to a fallback of any kind: a role that announces it, and the error's text. */

/** Elements that announce themselves, or that the author has told to be quiet. */
const LIVE =
  'output,[aria-live],[role~=alert],[role~=alertdialog],[role~=status],[role~=log],[role~=marquee],[role~=timer]';

/** The role of a lone `<a role="button">` says what it does, not how the failure is announced. */
const ANY_ROLE = '[role]:not([role=""],[role=button],[role=link])';

/**
 * Makes the `region` around a fallback an alert, unless the author has chosen a role.
 * Fifty rows with a polite `role="status"` must not become fifty interruptions.
 */
export function chooseRole(boundary: Element, region: Element): void {
  const hasOwn =
    matches(boundary, LIVE) ||
    shownIn(region).some((element) => matches(element, LIVE)) ||
    isAllInRoles(region);
  if (hasOwn) region.removeAttribute('role');
  else if (!region.hasAttribute('role')) region.setAttribute('role', 'alert');
}

/** Leaves out the slotted fallback while another kind is on show. */
const shownIn = (region: Element): Element[] =>
  childrenOnShow(region)
    .filter(isElement)
    .flatMap((child) => [child, ...elementsIn(child)]);

/** True for `<div><p role="note">…</p></div>`, where the adapters and we add the `<div>`. */
function isAllInRoles(parent: Element): boolean {
  const children = childrenOnShow(parent);
  return (
    children.length > 0 &&
    children.every((child) => isElement(child) && (matches(child, ANY_ROLE) || isAllInRoles(child)))
  );
}

/** The elements and text that are laid out in `parent`, with each slot replaced by what it shows. */
function childrenOnShow(parent: Element): Node[] {
  return [...member(shadowOf(parent) ?? parent, 'childNodes')].flatMap(onShow);
}

function onShow(node: Node): Node[] {
  if (!isElement(node)) return isVisible(node) ? [node] : [];
  if (matches(node, 'template,style,script,slot[hidden]')) return [];
  if (!matches(node, 'slot')) return [node];
  return (node as HTMLSlotElement).assignedNodes({ flatten: true }).flatMap(onShow);
}

/** Marks a placeholder whose text is ours. A clone keeps it, so its next error replaces that text. */
const FILLED = 'data-boundary-filled';

/** The values of `data-boundary-error`. Bare, it means the message. */
const ERROR_PARTS = ['', 'message', 'name', 'stack', 'retryCount'];

/** The text that each placeholder was last given. */
const written = new WeakMap<Element, string>();

/** Gives each empty `data-boundary-error` element of a fallback its part of the error, as text. */
export function fillPlaceholders(boundary: Host, fallback: Element, error: unknown): void {
  for (const element of elementsIn(fallback)) {
    const key = invoke(element, 'getAttribute', 'data-boundary-error');
    if (key === null || findBoundary(element) !== boundary) continue;
    if (!ERROR_PARTS.includes(key)) {
      warnOnce(
        boundary,
        `data-boundary-error="${key}" must be message, name, stack or retryCount.`,
      );
    }
    const text = key === 'name' || key === 'stack' ? readText(error, key) : getErrorMessage(error);
    fill(element, key === 'retryCount' ? `${boundary.retryCount}` : text);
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
