import { isElement, matches } from '../../routing/dom.js';
import { entryTextOf } from './own-code.js';
import { lastScope } from './scope.js';

/*
 * A router hears a click on a link, and starts the next page's loaders and a page-view ping
 * from there. None of that is the link's, so the listener passes its owner to its own code alone.
 */

/** The nearest of these is what the visitor meant to click. */
const CONTROLS = 'a[href],area[href],button,input,select,textarea,label,summary';

/** `href="#"` makes a button of a link. A router that keeps its path in the hash has `#/` or `#!`. */
const LINKS =
  ':is(a,area):is([href^="#/"],[href^="#!"],:not([href^="#"],[href=""],[href^="javascript:" i]))';

export function isClickOnLink(event: Event): boolean {
  if (event.type !== 'click') return false;
  const control = event.composedPath?.().find((node) => isElement(node) && matches(node, CONTROLS));
  return !!control && matches(control as Element, LINKS);
}

/** A button may call a router too. An element that changes the URL by itself is no router. */
export function noteNewPage(): void {
  const scope = lastScope();
  if (scope?.owner && !entryTextOf(scope).includes('pushState')) scope.isNavigation = true;
}
