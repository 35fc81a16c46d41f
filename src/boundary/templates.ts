import { warnOnce } from './warn.js';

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
