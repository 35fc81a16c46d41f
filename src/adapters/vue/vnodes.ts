import type { ComponentInternalInstance as Instance, VNode } from 'vue';
import { isNode } from '../../dom/nodes.js';
import type { ContentNodes } from '../shared/content-nodes.js';

/*
 * Vue's tree of rendered vnodes, which is no public API. Each function here
 * gives nothing if the tree is not as Vue 3 has it.
 */

export const isTeleport = ({ type }: VNode): boolean =>
  !!(type as { __isTeleport?: boolean } | null)?.__isTeleport;

/** A block is a part of a compiled template, in which Vue updates only what can change. */
export const isBlock = (vnode: VNode): boolean =>
  !!(vnode as { dynamicChildren?: unknown }).dynamicChildren;

/** False for what Vue updates even within a block: another block, or a component. */
export const mayBeStatic = (vnode: VNode): boolean =>
  !isBlock(vnode) && ['string', 'symbol'].includes(typeof vnode.type);

/** The vnodes just below `vnode`. For a component, that is what it has rendered. */
export function childrenOf({ component, suspense, children }: VNode): VNode[] {
  let below: unknown[] = Array.isArray(children) ? children : [];
  if (component) below = [component.subTree];
  else if (suspense) below = [suspense.activeBranch, suspense.pendingBranch];
  return below.filter((child) => (child as Partial<VNode> | null)?.type) as VNode[];
}

/** The outermost DOM nodes of `vnode`. A fragment's lie between its two markers. */
export function topNodesOf(vnode: VNode): Node[] {
  if (vnode.component || vnode.suspense) return childrenOf(vnode).flatMap(topNodesOf);
  const { el: first, anchor: last } = vnode;
  if (!isNode(first)) return [];
  const nodes: Node[] = [first];
  if (!isNode(last) || last.parentNode !== first.parentNode) return nodes;
  while (nodes.at(-1) !== last && nodes.at(-1)!.nextSibling) nodes.push(nodes.at(-1)!.nextSibling!);
  return nodes;
}

/** The DOM nodes that a component has rendered. */
export function nodesOf(vnode: VNode | undefined): ContentNodes | undefined {
  const inPlace = vnode ? topNodesOf(vnode) : [];
  return inPlace.length ? { inPlace, elsewhere: teleportedFrom(vnode!) } : undefined;
}

function teleportedFrom(vnode: VNode): Node[] {
  const children = childrenOf(vnode);
  const own = isTeleport(vnode) ? children.flatMap(topNodesOf) : [];
  return [...own, ...children.flatMap(teleportedFrom)];
}

/** For each render, which of its components stand in SVG or HTML, if that render tells. */
const namespaces = new WeakMap<VNode, Map<VNode, boolean>>();

/** True if Vue would make an element at this place an SVG element. It works during `setup`. */
export function isInSvg(instance: Instance): boolean {
  for (let own = instance; own.parent?.subTree; own = own.parent) {
    const render = own.parent.subTree;
    // A list of a thousand boundaries must not be searched a thousand times.
    if (!namespaces.has(render)) namespaces.set(render, noteNamespaces(render, new Map()));
    const isSvg = namespaces.get(render)!.get(own.vnode);
    if (isSvg !== undefined) return isSvg;
  }
  return false;
}

function noteNamespaces(
  vnode: VNode,
  found: Map<VNode, boolean>,
  isSvg?: boolean,
): Map<VNode, boolean> {
  if (vnode.type === 'svg') isSvg = true;
  else if (vnode.type === 'foreignObject' || isTeleport(vnode)) isSvg = false;
  if (isSvg !== undefined && typeof vnode.type !== 'string') found.set(vnode, isSvg);
  if (!vnode.component) for (const child of childrenOf(vnode)) noteNamespaces(child, found, isSvg);
  return found;
}
