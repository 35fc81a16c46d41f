import { WeakSet } from '../../dom/built-ins.js';
import { isElement, matches } from '../../dom/nodes.js';

/** The nearest of these is what the visitor meant to click. */
const CONTROLS = 'a[href],area[href],button,input,select,textarea,label,summary';

/** `href="#"` makes a button of a link. A router that keeps its path in the hash has `#/` or `#!`. */
const LINKS =
  ':is(a,area):is([href^="#/"],[href^="#!"],:not([href^="#"],[href=""],[href^="javascript:" i]))';

let linkClicks: WeakSet<Event> | undefined;

export const isClickOnLink = (event: Event): boolean => !!linkClicks?.has(event);

/** Call as a click starts on its way. */
export function noteClick(event: Event): void {
  const control = event.composedPath().find((node) => isElement(node) && matches(node, CONTROLS));
  if (control && matches(control as Element, LINKS)) (linkClicks ??= new WeakSet()).add(event);
}
