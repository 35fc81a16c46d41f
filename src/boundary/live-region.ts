import { isElement, matches, member } from '../dom/nodes.js';
import { elementsIn, shadowOf } from '../routing/tree.js';
import { isVisible } from './page.js';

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
