import { warnOnce } from './warn.js';

const END_MARK = '/boundary-content';

export const isParsing = (node: Node): boolean => node.ownerDocument?.readyState === 'loading';

/** Tells whether `node` is a template that can be built now. */
export function isUsableTemplate(boundary: Element, node: Node): node is HTMLTemplateElement {
  const { localName, content } = node as HTMLTemplateElement;
  // The parser may still be inside a template that has nothing after it.
  if (localName !== 'template' || (isParsing(node) && !node.nextSibling)) return false;
  if (content.firstChild || !node.firstChild) return true;
  warnOnce(
    boundary,
    'a <template> has children but no content, as in React and Vue. It is ignored.',
  );
  return false;
}

const built = new WeakSet<Element>();

/**
 * Builds each `<template data-boundary-content>` that is not built yet, or all
 * of them `anew`. The content stands between its template and a comment, so a
 * clone of the boundary can find the copied content and replace it.
 */
export function buildContent(boundary: Element, anew?: boolean): void {
  for (let child = boundary.firstElementChild; child; child = child.nextElementSibling) {
    if (!child.hasAttribute('data-boundary-content') || (built.has(child) && !anew)) continue;
    if (!isUsableTemplate(boundary, child)) continue;
    built.add(child);
    removeContentAfter(child);
    // Unlike `importNode`, cloning leaves custom elements to be upgraded in their place.
    child.after(child.content.cloneNode(true), boundary.ownerDocument.createComment(END_MARK));
  }
}

function removeContentAfter(template: Element): void {
  const nodes: ChildNode[] = [];
  for (let node = template.nextSibling; node; node = node.nextSibling) {
    nodes.push(node);
    if (node.nodeType === 8 && node.nodeValue === END_MARK) {
      for (const old of nodes) old.remove();
      return;
    }
  }
}
