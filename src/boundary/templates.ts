import { isElement, tagOf } from '../dom/nodes.js';
import { childrenOf } from '../routing/tree.js';
import { isParsing } from './page.js';
import { warnOnce } from './warn.js';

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
