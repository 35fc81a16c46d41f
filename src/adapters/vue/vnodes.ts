import type { ComponentInternalInstance as Instance, VNode } from 'vue';
import { isNode } from '../../dom/nodes.js';
import { pathAlong, type Layer } from '../shared/component-path.js';
import type { ContentNodes } from '../shared/content-nodes.js';

/*
 * Vue's tree of rendered vnodes, which is no public API. Each function here
 * gives nothing if the tree is not as Vue 3 has it.
 */

/** The key under which a component gives the element of the unwrapped boundary that it is. */
export const UNPLACED: unique symbol = Symbol.for('error-boundary-element.unplaced');

/** The `errorCaptured` hooks of a component. */
export const errorHooksOf = <Hook>(instance: Instance): Hook[] =>
  (instance as { ec?: Hook[] | null }).ec ?? [];

export const isTeleport = ({ type }: VNode): boolean =>
  !!(type as { __isTeleport?: boolean } | null)?.__isTeleport;

/** The vnodes just below `vnode`. For a component, that is what it has rendered. */
export function childrenOf({ component, suspense, children }: VNode): VNode[] {
  let below: unknown[] = Array.isArray(children) ? children.flat() : [];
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

/** A vnode, and those around it in the same render. */
interface Nesting {
  vnode: VNode;
  outer?: Nesting;
}

/** Vue has no link from a vnode to its parent, and a list of rows must not be searched for each. */
const nestings = new WeakMap<VNode, Map<VNode | Instance, Nesting>>();

function readRender(render: VNode): Map<VNode | Instance, Nesting> {
  const found = new Map<VNode | Instance, Nesting>();
  function visit(nesting: Nesting): void {
    const { vnode } = nesting;
    if (typeof vnode.type !== 'string') found.set(vnode.component ?? vnode, nesting);
    if (!vnode.component)
      for (const child of childrenOf(vnode)) visit({ vnode: child, outer: nesting });
  }
  visit({ vnode: render });
  nestings.set(render, found);
  return found;
}

/**
 * Where a component stands in its parent's render. Vue replaces some vnodes as it
 * mounts them, so a caller that `isThorough` has a render read again if need be.
 */
function nestingOf(instance: Instance, isThorough: boolean): Nesting | undefined {
  const render = instance.parent?.subTree;
  if (!render) return undefined;
  const lookUp = (found?: Map<VNode | Instance, Nesting>): Nesting | undefined =>
    found?.get(instance) ?? found?.get(instance.vnode);
  const known = nestings.get(render);
  return lookUp(known) ?? (isThorough || !known ? lookUp(readRender(render)) : undefined);
}

/** True if Vue would make an element at this place an SVG element. It works during `setup`. */
export function isInSvg(instance: Instance): boolean {
  for (let own: Instance | null = instance; own; own = own.parent) {
    for (let each = nestingOf(own, false); each; each = each.outer) {
      if (each.vnode.type === 'svg') return true;
      if (each.vnode.type === 'foreignObject' || isTeleport(each.vnode)) return false;
    }
  }
  return false;
}

function firstNodeOf(vnode: VNode | undefined): Node | undefined {
  if (vnode?.component || vnode?.suspense) return firstNodeOf(childrenOf(vnode)[0]);
  return isNode(vnode?.el) ? vnode.el : undefined;
}

/** What lies around a component, innermost first. */
export function layersAround(instance: Instance): Layer[] {
  const layers: Layer[] = [];
  // With no renders to read, a nearer boundary might be passed over.
  if (!('subTree' in instance)) return layers;
  for (let own: Instance | null = instance; own; own = own.parent) {
    const boundary = (Reflect.get(own, UNPLACED) as (() => Node | undefined) | undefined)?.();
    if (boundary) layers.push({ kind: 'boundary', node: boundary });
    if (own.isDeactivated) return [...layers, { kind: 'putAway' }];
    let inner = firstNodeOf(own.subTree);
    // The root of a custom element has a parent too, but is in no render of that.
    if (own === own.root) {
      if (inner?.parentNode) layers.push({ kind: 'node', node: inner.parentNode });
      break;
    }
    for (let each = nestingOf(own, true)?.outer; each; each = each.outer) {
      const { vnode } = each;
      const isTag = typeof vnode.type === 'string';
      // An update skips the static elements of a template, and their new vnodes get no element.
      inner = firstNodeOf(vnode) ?? (isTag ? (inner?.parentNode ?? undefined) : inner);
      if (isTeleport(vnode)) layers.push({ kind: 'portal' });
      else if (isTag && inner) layers.push({ kind: 'node', node: inner });
    }
  }
  return layers;
}

/** The path of an error out of a component. Empty once it has unmounted. */
export const pathOfInstance = (instance: Instance): Node[] =>
  instance.isUnmounted ? [] : pathAlong(layersAround(instance));

/** The components of an application that have rendered any of `nodes`, also through a `<Teleport>`. */
export function instancesAround(nodes: Node[], root: Instance): Instance[] {
  const wanted = new Set(nodes);
  const found: Instance[] = [];
  function holdsOne(vnode: VNode): boolean {
    const isAround =
      childrenOf(vnode).map(holdsOne).includes(true) ||
      topNodesOf(vnode).some((node) => wanted.has(node));
    if (isAround && vnode.component) found.push(vnode.component);
    return isAround;
  }
  if (root.subTree) holdsOne(root.subTree);
  return found;
}
