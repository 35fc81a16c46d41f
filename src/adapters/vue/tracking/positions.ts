import { Fragment, Static, type ComponentInternalInstance as Instance, type VNode } from 'vue';
import { isConnected } from '../../../dom/nodes.js';
import { isBoundary } from '../../../routing/boundary.js';
import { pathOf } from '../../../routing/tree.js';
import { pathAlong, type Layer } from '../../shared/component-path.js';
import { childrenOf, isTeleport, layersAround, topNodesOf, UNPLACED } from '../vnodes.js';

/*
 * Which component has rendered an element. Vue's production build has no link from one to the
 * other, so this walks down each render. No element ever moves, so only what is new needs a walk.
 */

/** Where an element stands in the render of a component. */
export interface Position {
  instance: Instance;
  /** Unset at the top of the render. */
  layer?: Layer;
  parent?: Position;
}

const positions = new WeakMap<Node, Position>();
const followed = new WeakSet<Instance>();

/** Only an application that has a boundary is walked. */
export function followApplicationOf({ root }: Instance): void {
  if (root) follow(root);
}

function follow(instance: Instance): void {
  if (!followed.has(instance)) followRenders(instance);
  followed.add(instance);
}

/** The position of an element that Vue has rendered. */
export function positionOf(element: Element): Position | undefined {
  if (!positions.has(element)) readRenders(walkRender, true);
  if (positions.has(element)) return positions.get(element);
  // Vue skips the static parts of a template as it updates, and their vnodes lose their element.
  const known = pathOf(element).find((node) => positions.has(node));
  if (known) positions.set(element, positions.get(known)!);
  return positions.get(element);
}

/**
 * The position of an element in a `<Teleport>` or in an unwrapped boundary. This is asked for
 * every listener on the page, so an element that Vue did not render must not cost a search.
 */
export function displacedPositionOf(element: Element): Position | undefined {
  if (!positions.has(element)) readRenders(walkRender, false);
  const position = positions.get(element);
  const isDisplaced = ({ kind }: Layer): boolean => kind === 'portal' || kind === 'boundary';
  return position && layersFrom(position).some(isDisplaced) ? position : undefined;
}

function layersFrom(position: Position): Layer[] {
  const layers: Layer[] = [];
  for (let each: Position | undefined = position; each?.layer; each = each.parent)
    layers.push(each.layer);
  return [...layers, ...layersAround(position.instance)];
}

/** The path of an error out of `element`, which has that position. */
export function pathFrom(position: Position, element: Node): Node[] {
  const outer = layersFrom(position).filter(
    (layer) => layer.kind !== 'node' || layer.node !== element,
  );
  return pathAlong([{ kind: 'node', node: element }, ...outer]);
}

/** This is asked for every handler, so it makes no path where the components alone can tell. */
export function isInBoundary(element: Element, position: Position): boolean {
  if (!isConnected(element)) return false;
  let instance: Instance | null = position.instance;
  while (instance && !instance.isDeactivated && !(UNPLACED in instance)) instance = instance.parent;
  return (!!instance && UNPLACED in instance) || pathFrom(position, element).some(isBoundary);
}

/** Gives false if Vue has yet to mount some of it. */
const walkRender = (instance: Instance): boolean =>
  !!instance.subTree && walk(instance.subTree, { instance });

/** A block is a part of a compiled template, in which Vue updates only what can change. */
const isBlock = (vnode: VNode): boolean =>
  !!(vnode as { dynamicChildren?: unknown }).dynamicChildren;

/** False for what Vue updates even within a block: another block, or a component. */
const mayBeStatic = (vnode: VNode): boolean =>
  !isBlock(vnode) && ['string', 'symbol'].includes(typeof vnode.type);

/** Stops at components, whose renders have their own turn. */
function walk(vnode: VNode, parent: Position, isInBlock = false): boolean {
  const { component, el, type } = vnode;
  const { instance } = parent;
  if (component) {
    follow(component);
    return true;
  }
  let position = parent;
  if (isTeleport(vnode)) {
    position = { instance, parent, layer: { kind: 'portal' } };
  } else if (typeof type === 'string' && el) {
    position = { instance, parent, layer: { kind: 'node', node: el as Node } };
    positions.set(el as Node, position);
  }
  let isMounted = el ? !vnode.suspense?.pendingBranch : isInBlock && mayBeStatic(vnode);
  const areChildrenInBlock = (isInBlock || isBlock(vnode)) && !isTeleport(vnode);
  const children = childrenOf(vnode);
  for (const child of children) isMounted = walk(child, position, areChildrenInBlock) && isMounted;
  if (type === Static || (type === Fragment && children.some((child) => !child.el)))
    placeStaticNodes(vnode, position);
  return isMounted;
}

/** A node with no vnode belongs to the innermost component that has it in a fragment, which is the youngest. */
function placeStaticNodes(fragment: VNode, position: Position): void {
  for (const node of topNodesOf(fragment)) {
    const known = positions.get(node);
    if (!known || known.instance.uid < position.instance.uid) positions.set(node, position);
  }
}

/*
 * Which components have rendered since we last looked. Reading only those is work in
 * proportion to Vue's own, however large the rest of the application is.
 */

/** Components whose last render has not been read. */
const unread = new Set<WeakRef<Instance>>();
/** Components that were read before Vue had mounted all of their last render. */
const unfinished = new Set<WeakRef<Instance>>();
const watched = new WeakSet<Instance>();

/** Has `readRenders` give this component next time, and again after each of its renders. */
function followRenders(instance: Instance): void {
  unread.add(new WeakRef(instance));
}

/**
 * Calls `read` for each new render, which gives false if that is not all mounted yet. Such
 * renders cost a read each time, so they are left out unless the caller `isThorough`.
 */
function readRenders(read: (instance: Instance) => boolean, isThorough: boolean): void {
  if (isThorough) {
    for (const reference of unfinished) unread.add(reference);
    unfinished.clear();
  }
  for (const reference of unread) {
    const instance = reference.deref();
    if (!instance || instance.isUnmounted) unread.delete(reference);
    else if (instance.isMounted) {
      unread.delete(reference);
      watchRenders(instance, reference);
      if (!read(instance)) unfinished.add(reference);
    } else if (isThorough) read(instance);
  }
}

/** No hook would do: `updated` comes after the children's `mounted`, which may dispatch an event. */
function watchRenders(instance: Instance, reference: WeakRef<Instance>): void {
  const { effect } = instance;
  if (!effect?.fn || watched.has(instance)) return;
  watched.add(instance);
  const render = effect.fn;
  effect.fn = function (this: unknown, ...args: []): unknown {
    // Both before and after, as a custom element may dispatch an event in the middle.
    unread.add(reference);
    const result: unknown = render.apply(this, args);
    unread.add(reference);
    return result;
  };
}
