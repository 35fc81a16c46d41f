import { isBoundary } from '../../routing/boundary.js';
import { parentOf, pathOf } from '../../routing/tree.js';

/** One of the things around a component, as its framework sees them. */
export type Layer =
  | { kind: 'node'; node: Node }
  /** A boundary with no wrapper. */
  | { kind: 'boundary'; node: Node }
  /** What lies below this has its DOM in another place. */
  | { kind: 'portal' }
  /** What lies below this is put away, by React's `<Activity>` or Vue's `<KeepAlive>`. */
  | { kind: 'putAway' };

let content: Node | undefined;

/** In a path, what comes just before a boundary tells its content from its fallback. */
export const contentMark = (): Node => (content ??= document.createTextNode(''));

/**
 * The path that an error takes out of a component, given the layers around that, innermost first.
 * It is the page's path, but leaves a portal where that was rendered and has unwrapped boundaries.
 */
export function pathAlong(layers: Layer[]): Node[] {
  const path: Node[] = [];
  let below: Node | undefined;
  for (const layer of layers) {
    // A page that is put away must not fail the page that has taken its place.
    if (layer.kind === 'putAway') return path;
    if (layer.kind === 'portal') below = undefined;
    else if (layer.kind === 'boundary') path.push(contentMark(), layer.node);
    else path.push(...between(below, layer.node), (below = layer.node));
  }
  return [...path, ...pathOf(below).slice(1)];
}

/** A child may be slotted into a boundary in its parent's shadow root, which no framework sees. */
function between(inner: Node | undefined, outer: Node): Node[] {
  const nodes: Node[] = [];
  for (let node = inner && parentOf(inner); node; node = parentOf(node)) {
    if (node === outer) return nodes;
    nodes.push(node);
  }
  return [];
}

/** An effect has no element, so its path starts at the first boundary whose content it is. */
export function fromBoundary(path: Node[]): Node[] {
  const first = path.findIndex(
    (node, index) => isBoundary(node) && !(path[index - 1] as Partial<Element> | undefined)?.slot,
  );
  return first < 0 ? [] : [contentMark(), ...path.slice(first)];
}
