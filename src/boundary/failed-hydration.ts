import type { ReactiveController, ReactiveElement, RootPart } from 'lit';
import { nodeTypeOf } from '../dom/nodes.js';
import { remove } from './page.js';

const COMMENT_NODE = 8;

/** The comments that Lit's server puts around what it rendered. */
const SERVER_START = /^lit-part\b/;
const SERVER_END = '/lit-part';

/**
 * A Lit element that failed to hydrate does not try again. Its next update renders
 * afresh, after the server's markup, so a retry would show the content twice.
 */
export function dropServerMarkupAfterUpdate(element: ReactiveElement): void {
  if (!serverMarkupOf(element).length) return;
  // Only then can we tell: if `render` threw before the hydration began, that is still to come.
  const controller: ReactiveController = {
    hostUpdated() {
      element.removeController(controller);
      serverMarkupOf(element).forEach(remove);
    },
  };
  element.addController(controller);
}

/** The nodes that the server rendered, unless Lit has taken them over. */
function serverMarkupOf({ renderRoot }: ReactiveElement): ChildNode[] {
  const nodes = [...(renderRoot?.childNodes ?? [])];
  const comments = nodes.map((node) => (nodeTypeOf(node) === COMMENT_NODE ? node.nodeValue! : ''));
  const start = comments.findIndex((text) => SERVER_START.test(text));
  if (start < 0) return [];
  const part = (renderRoot as { _$litPart$?: RootPart })._$litPart$;
  return part?.startNode === nodes[start]
    ? []
    : nodes.slice(start, comments.lastIndexOf(SERVER_END) + 1);
}
