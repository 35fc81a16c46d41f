import { invoke, isElement, isFragment, member, tagOf } from '../dom/nodes.js';
import { isControlFlow } from '../dom/thrown-value.js';
import { BREAK, isBoundary, OFFER, OVERHEAR, type Boundary } from './boundary.js';
import type { BoundaryElement, ErrorInfo, Failure } from './failure.js';
import { pathOf } from './tree.js';

/**
 * The boundary that caught a failure. `false` if it lay in a boundary and none
 * took it, and `undefined` if it lay in none, which leaves it to `catch-all`.
 */
export type Outcome = Boundary | false | undefined;

/** Offers a failure to each boundary on its path, nearest first, until one takes it. */
export function deliver(failure: Failure): Outcome {
  const { path, source, retry } = failure;
  // A task that is over may have left timers behind. Not even `catch-all` takes their errors.
  if (typeof retry === 'function' && retry.signal?.aborted) return false;
  let outcome: Outcome;
  for (const [index, node] of path.entries()) {
    // A boundary at the start of the path has failed itself, as when a listener on it throws.
    // That goes outward, unless the error was handed to this boundary or is its task's.
    if (!isBoundary(node) || (!index && source !== 'manual' && !failure.isContent)) continue;
    outcome = false;
    const child = path[index - 1];
    if (!child || isContent(child, path[index - 2])) {
      if (offer(node, failure)) return node;
    } else if (!node.hasError || member(child as Element, 'assignedSlot')?.hidden) {
      // The error is from a fallback that is not on show, so nothing that the visitor sees is broken.
      break;
    } else if (source === 'lifecycle' || source === 'render') {
      if (node[BREAK](child)) break;
    }
  }
  return outcome;
}

export function offer(boundary: Boundary, failure: Failure): boolean {
  if (isControlFlow(failure.error)) return false;
  const elements = failure.path.filter(isElement);
  const info: ErrorInfo = {
    boundary: boundary as BoundaryElement,
    element: elements[0] ?? null,
    source: failure.source,
    componentStack:
      failure.componentStack ||
      elements
        .map(tagOf)
        .filter((name) => name !== 'slot')
        .join('\n'),
  };
  return boundary[OFFER](failure, info);
}

/** Listens on a shadow root, and tells the boundaries around it of an event that ends there. */
export function relay(this: ShadowRoot, event: Event): void {
  if (event.composed || invoke(event.target as Node, 'getRootNode') !== this) return;
  const path = pathOf(this);
  for (const [index, node] of path.entries()) {
    if (isBoundary(node) && isContent(path[index - 1]!, path[index - 2])) node[OVERHEAR](event);
  }
}

/**
 * Tells a boundary's content from its fallback, by the two nodes before the boundary in a path.
 * Content is a child with no `slot` attribute. The path of an event goes through the boundary's
 * shadow root instead, and there content comes straight from a slot, and a fallback from a `<div>`.
 */
function isContent(child: Node, grandchild: Node | undefined): boolean {
  return isFragment(child)
    ? isElement(grandchild) && tagOf(grandchild) === 'slot'
    : !(isElement(child) && invoke(child, 'getAttribute', 'slot'));
}
