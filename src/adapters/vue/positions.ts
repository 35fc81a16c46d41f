import { Fragment, Static, type ComponentInternalInstance as Instance, type VNode } from 'vue';
import { isNode } from '../../dom/nodes.js';
import { pathOf } from '../../routing/tree.js';
import { pathAlong, type Step } from '../shared/component-path.js';
import { followRenders, readRenders } from './renders.js';
import { childrenOf, isBlock, isTeleport, mayBeStatic, topNodesOf } from './vnodes.js';

/*
 * Where an element or a component stands in its application. Vue's production build has no link
 * from an element to its component or from a vnode to its parent, so this walks down each
 * component's render. Nothing ever changes its position, so only what is new needs a walk.
 */

export interface Position {
  /** The component that rendered this, or that this is. */
  instance: Instance;
  /** Unset for a component. */
  step?: Step;
  parent?: Position;
}

/** The key under which a component gives the element of the unwrapped boundary that it is. */
export const UNPLACED: unique symbol = Symbol.for('error-boundary-element.unplaced');

const positions = new WeakMap<Node | Instance, Position>();
const roots = new WeakSet<Instance>();

/** Only an application that has a boundary is walked. */
export function noteRootOf({ root }: Instance): void {
  if (!root || roots.has(root)) return;
  roots.add(root);
  followRenders(root);
}

/** The position of a component, or of an element that Vue has rendered. */
export function positionOf(subject: Node | Instance): Position | undefined {
  if (!positions.has(subject)) readRenders(walkRender, true);
  if (positions.has(subject)) return positions.get(subject);
  if (!isNode(subject)) return positionPutAway(subject);
  // Vue skips the static parts of a template as it updates, and their vnodes lose their element.
  const known = pathOf(subject).find((node) => positions.has(node));
  if (known) positions.set(subject, positions.get(known)!);
  return positions.get(subject);
}

/**
 * The position of an element in a `<Teleport>` or in an unwrapped boundary. This is asked for
 * every listener on the page, so an element that Vue did not render must not cost a search.
 */
export function displacedPositionOf(element: Element): Position | undefined {
  if (!positions.has(element)) readRenders(walkRender, false);
  const position = positions.get(element);
  for (let each = position; each; each = each.parent) {
    if (each.step ? each.step.kind === 'portal' : boundaryStepOf(each.instance)) return position;
  }
  return undefined;
}

/** The path of an error out of a position, or out of an `element` there. */
export function pathFrom(position: Position | undefined, element?: Node): Node[] {
  if (!position) return [];
  const steps: Step[] = element ? [{ kind: 'node', node: element }] : [];
  for (let each: Position | undefined = position; each; each = each.parent) {
    const step = each.step ?? boundaryStepOf(each.instance);
    if (step && (step.kind !== 'node' || step.node !== element)) steps.push(step);
    if (!each.step && each.instance.isDeactivated) steps.push({ kind: 'shelf' });
  }
  return pathAlong(steps);
}

/** Asked each time, as an unwrapped boundary has no element until it has mounted. */
function boundaryStepOf(instance: Instance): Step | undefined {
  const node = (Reflect.get(instance, UNPLACED) as (() => Node | undefined) | undefined)?.();
  return node && { kind: 'boundary', node };
}

/** No render leads to a page that `<KeepAlive>` has put away. */
function positionPutAway(instance: Instance): Position | undefined {
  let page: Instance | null = instance;
  while (page && !page.isDeactivated) page = page.parent;
  const keeper = page?.parent && positionOf(page.parent);
  if (keeper) walk(page!.vnode, keeper);
  readRenders(walkRender, true);
  return positions.get(instance);
}

/** Gives false if Vue has yet to mount some of it. */
function walkRender(instance: Instance): boolean {
  const position = positions.get(instance) ?? placeRoot(instance);
  return !!position && !!instance.subTree && walk(instance.subTree, position);
}

function placeRoot(instance: Instance): Position | undefined {
  const node = instance.vnode && topNodesOf(instance.vnode)[0]?.parentNode;
  if (node)
    positions.set(instance, { instance, parent: { instance, step: { kind: 'node', node } } });
  return positions.get(instance);
}

/** Stops at components, whose renders have their own turn. */
function walk(vnode: VNode, parent: Position, isInBlock = false): boolean {
  const { component, el, type } = vnode;
  const { instance } = parent;
  if (component) {
    if (positions.has(component)) return true;
    positions.set(component, { instance: component, parent });
    followRenders(component);
    return true;
  }
  let position = parent;
  if (isTeleport(vnode)) {
    position = { instance, parent, step: { kind: 'portal' } };
  } else if (typeof type === 'string' && el) {
    position = { instance, parent, step: { kind: 'node', node: el as Node } };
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
