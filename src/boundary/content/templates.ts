import { WeakSet } from '../../dom/built-ins.js';
import { create, isParsing, remove } from '../../dom/document.js';
import { isElement, matches, member, tagOf } from '../../dom/nodes.js';
import { warnOnce } from '../../routing/report.js';
import { childrenOf } from '../../routing/tree.js';

/* The `<template>` children of a boundary, and the content that is built from them. */

export const isTemplate = (node: Node): node is HTMLTemplateElement =>
  isElement(node) && tagOf(node) === 'template';

export const templatesOf = (parent: Element): HTMLTemplateElement[] =>
  [...childrenOf(parent)].filter(isTemplate);

/** Tells whether `node` is a template that can be built now. */
export function isUsableTemplate(boundary: Element, node: Node): node is HTMLTemplateElement {
  // The parser may still be inside a template that has nothing after it.
  if (!isTemplate(node) || (isParsing(node) && !node.nextSibling)) return false;
  if (node.content.firstChild || !node.firstChild) return true;
  warnOnce(
    boundary,
    'a <template> has children but no content, as in React and Vue. It is ignored.',
  );
  return false;
}

const CONTENT = 'data-boundary-content';
/**
 * On a template that is built. When Turbo or htmx morphs the page, that is edits it to match
 * the server's markup, this attribute goes along with the content, which is then built again.
 */
const BUILT = 'data-boundary-built';
/** On the empty template that follows what was built. Not a comment, which sanitizers drop. */
const END = 'data-boundary-end';

/** A copy of a built template has the attribute too, but nothing has run for its content. */
const builtHere = new WeakSet<Element>();

/**
 * Builds each `<template data-boundary-content>` child that is not built yet. The markup
 * itself says what was built, so that a boundary that is cloned, or saved as a
 * string and put back, can find the copied content and replace it.
 */
export function buildTemplates(boundary: Element): void {
  // One at a time, since what a template builds may add or remove the next.
  for (const template of childrenOf(boundary)) {
    if (!matches(template, `template[${CONTENT}]`)) continue;
    const isMarked = template.hasAttribute(BUILT);
    if ((isMarked && builtHere.has(template)) || !isUsableTemplate(boundary, template)) continue;
    const copied = builtAfter(template);
    // In a saved page, the parser has yet to reach the end of the copy.
    if (isMarked && !copied.length && isParsing(boundary)) continue;
    builtHere.add(template);
    template.setAttribute(BUILT, '');
    copied.forEach(remove);
    const end = create(boundary, 'template', { [END]: '' });
    // Unlike `importNode`, cloning leaves custom elements to be upgraded in their place.
    template.after(template.content.cloneNode(true), end);
  }
}

/** Removes all that was built. */
export function clearTemplates(boundary: Element): void {
  for (const template of childrenOf(boundary)) {
    if (!matches(template, `template[${CONTENT}]`)) continue;
    builtAfter(template).forEach(remove);
    template.removeAttribute(BUILT);
  }
}

/** The nodes that were built from `template`, with their end mark. With no mark, none are known. */
function builtAfter(template: Element): Node[] {
  const nodes: Node[] = [];
  for (let node = template.nextSibling; node; node = member(node, 'nextSibling')) {
    nodes.push(node);
    if (!isElement(node)) continue;
    if (matches(node, `[${END}]`)) return nodes;
    if (matches(node, `[${CONTENT}]`)) break;
  }
  return [];
}
