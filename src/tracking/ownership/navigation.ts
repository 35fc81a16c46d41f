import { sourceOf, WeakSet } from '../../built-ins.js';
import { closest, isElement, matches } from '../../routing/dom.js';
import { shadowOf } from '../../routing/tree.js';
import { entryTextOf, globalsCalledIn, ownTextsOf, runningTextOf } from './own-code.js';
import { lastScope, type Scope } from './scope.js';

/*
 * A router hears a click on a link, and starts the next page's loaders and a page-view ping
 * from there. None of that is the link's, so the listener passes its owner to its own code alone.
 */

/** The nearest of these is what the visitor meant to click. */
const CONTROLS = 'a[href],area[href],button,input,select,textarea,label,summary';

/** `href="#"` makes a button of a link. A router that keeps its path in the hash has `#/` or `#!`. */
const LINKS =
  ':is(a,area):is([href^="#/"],[href^="#!"],:not([href^="#"],[href=""],[href^="javascript:" i]))';

let linkClicks: WeakSet<Event> | undefined;

export const isClickOnLink = (event: Event): boolean => !!linkClicks?.has(event);

/** Call as a click starts on its way. */
export function noteClick(event: Event, target: Element): void {
  // Building the event's path is slow, and only a shadow root calls for it.
  const control =
    (!shadowOf(target) && closest(target, CONTROLS)) ||
    event.composedPath().find((node) => isElement(node) && matches(node, CONTROLS));
  if (control && matches(control as Element, LINKS)) (linkClicks ??= new WeakSet()).add(event);
}

const ROUTES = /pushState|replaceState|\blocation\b|\bnavigation\./;

/**
 * The code that is a link's own during a click: its handler, its class, and the global
 * functions that the handler calls. Any of those that changes the URL is a router.
 */
export function linkTextOf(scope: Scope): string {
  const entry = entryTextOf(scope);
  const others = [...ownTextsOf(scope), ...globalsCalledIn(entry).map(sourceOf)];
  return [runningTextOf(scope), ...others.filter((text) => !ROUTES.test(text))].join('\n');
}

/** A button may call a router too. An element that changes the URL by itself is no router. */
export function noteNewPage(): void {
  const scope = lastScope();
  if (scope?.owner && !entryTextOf(scope).includes('pushState')) scope.isNavigation = true;
}
