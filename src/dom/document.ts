import { addOwnListener, CustomEvent, isBrowser, MutationObserver, Object } from './built-ins.js';
import { invoke, isElement, member } from './nodes.js';

/*
 * What a boundary needs of its document. An `<img name="createElement">` hides that
 * member of `document`, so nothing here reads one directly.
 */

const CLASSES = { CustomEvent, MutationObserver };

/** The classes to use with `node`. Under jsdom the global ones may be Node's, which its elements refuse. */
export const classesFor = (node: Node): typeof CLASSES =>
  isBrowser ? CLASSES : (member(node.ownerDocument!, 'defaultView') ?? window);

export const isParsing = (node: Node): boolean =>
  member(node.ownerDocument!, 'readyState') === 'loading';

/** Makes an element in the document of `node`. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  node: Node,
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = invoke(node.ownerDocument!, 'createElement', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (children.length) element.append(...children);
  return element as HTMLElementTagNameMap[Tag];
}

/** Adds a listener of a boundary's own. Tracking would give it an owner, which makes mounting slow. */
export function listen(element: Element, type: string, listener: (event: never) => void): void {
  const add = isBrowser ? addOwnListener : element.addEventListener;
  add.call(element, type, listener as EventListener);
}

/** Not `node.remove()`, which a component may have given another meaning. */
export function remove(node: Node): void {
  const parent = member(node, 'parentNode');
  if (parent) invoke(parent, 'removeChild', node);
}

/** True for an element, and for text that is not blank. */
export const isVisible = (node: Node): boolean =>
  isElement(node) || (node.nodeType === node.TEXT_NODE && !!node.nodeValue!.trim());
