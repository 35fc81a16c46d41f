import type { ComponentInternalInstance as Instance, VNode } from 'vue';
import { isNode } from '../../routing/dom.js';
import { pathOf } from '../../routing/tree.js';
import { pathAlong, type Step } from '../shared/component-path.js';
import { oncePerPage } from '../shared/once-per-page.js';
import { childrenOf, isTeleport, topNodesOf } from './vnodes.js';

/*
 * Where an element or a component stands in its application. Vue's production build has no link
 * from an element to its component or from a vnode to its parent, so this walks down from the
 * roots. Nothing ever changes its position, so one walk serves until something new asks.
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

/** `null` for what no application with a boundary has rendered. */
const positions = new WeakMap<Node | Instance, Position | null>();

/** The root components that have a boundary below them, from any copy of the library. */
const roots = (): Set<WeakRef<Instance>> => oncePerPage('vue-roots', () => new Set());

const noted = new WeakSet<Instance>();

export function noteRootOf({ root }: Instance): void {
  if (!root || noted.has(root)) return;
  noted.add(root);
  roots().add(new WeakRef(root));
}

export function positionOf(subject: Node | Instance): Position | undefined {
  if (!positions.has(subject)) {
    walkRoots();
    // Vue skips the static parts of a template as it updates, and their vnodes lose their element.
    if (isNode(subject)) {
      const known = pathOf(subject).find((node) => positions.has(node));
      positions.set(subject, (known && positions.get(known)) ?? null);
    } else if (!positions.has(subject)) walkPutAway(subject);
  }
  return positions.get(subject) ?? undefined;
}

let hasChanged = false;

/** Call when a hook runs in a boundary, as it may add a listener to an element that is new. */
export function noteChange(): void {
  hasChanged = true;
}

/**
 * The position of an element in a `<Teleport>` or in an unwrapped boundary. This is asked for
 * every listener on the page, so an element that Vue did not render must not cost a walk.
 */
export function displacedPositionOf(element: Element): Position | undefined {
  if (hasChanged && !positions.has(element)) walkRoots();
  const position = positions.get(element) ?? undefined;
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

function walkRoots(): void {
  hasChanged = false;
  for (const reference of roots()) {
    const instance = reference.deref();
    if (!instance || instance.isUnmounted) {
      roots().delete(reference);
      continue;
    }
    const container = instance.vnode && topNodesOf(instance.vnode)[0]?.parentNode;
    if (container) walk(instance.vnode, { instance, step: { kind: 'node', node: container } });
  }
}

/** No root leads to a page that `<KeepAlive>` has put away. */
function walkPutAway(instance: Instance): void {
  let page: Instance | null = instance;
  while (page && !page.isDeactivated) page = page.parent;
  const keeper = page?.parent && positionOf(page.parent);
  if (keeper) walk(page!.vnode, keeper);
}

function walk(vnode: VNode, parent: Position): void {
  const { component, el } = vnode;
  let position = parent;
  if (component) {
    position = { instance: component, parent };
    positions.set(component, position);
  } else if (isTeleport(vnode)) {
    position = { instance: parent.instance, parent, step: { kind: 'portal' } };
  } else if (typeof vnode.type === 'string' && isNode(el)) {
    position = { instance: parent.instance, parent, step: { kind: 'node', node: el } };
    positions.set(el, position);
  } else {
    for (const node of topNodesOf(vnode)) positions.set(node, position);
  }
  for (const child of childrenOf(vnode)) walk(child, position);
}
