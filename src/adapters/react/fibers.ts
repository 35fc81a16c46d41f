import { isBoundary } from '../../routing/boundary.js';
import { isNode } from '../../dom/nodes.js';
import { isObject } from '../../dom/thrown-value.js';
import { pathAlong, type Layer } from '../shared/component-path.js';
import type { ContentNodes } from '../shared/content-nodes.js';

/*
 * React's tree of components, which is no public API. Each function here gives
 * nothing if the tree is not as React 18 and 19 have it.
 */

/** A node of that tree. React keeps two of each, and renders into them in turn. */
export interface Fiber {
  type?: unknown;
  elementType?: unknown;
  /** A DOM node, a class's instance, a portal, a root, or the content of an `<Activity>`. */
  stateNode?: {
    containerInfo?: Node;
    current?: Fiber;
    _visibility?: number;
    [UNPLACED]?: Node;
  } | null;
  return?: Fiber | null;
  child?: Fiber | null;
  sibling?: Fiber | null;
  alternate?: Fiber | null;
  memoizedProps?: object | null;
  updateQueue?: unknown;
}

/** The key under which a component gives the element of the unwrapped boundary that it is. */
export const UNPLACED: unique symbol = Symbol.for('error-boundary-element.unplaced');

/** Where React puts the fiber of a class's instance. */
export const FIBER_KEY = '_reactInternals';

/** react-dom marks the container of a root with this key and a random suffix. */
const CONTAINER_PREFIX = '__reactContainer$';

/** It puts an element's fiber and its props under these, with that same suffix. */
export const FIBER_PREFIX = '__reactFiber$';
export const PROPS_PREFIX = '__reactProps$';

const ACTIVITY = Symbol.for('react.activity');
/** The bit of `_visibility` that is set while the content is on show. */
const VISIBLE = 1;

export const fiberOf = (instance: object | null): Fiber | undefined =>
  (instance && Reflect.get(instance, FIBER_KEY)) ?? undefined;

/** True for a node that react-dom renders a root into. */
export const isRootContainer = (node: unknown): boolean =>
  isObject(node) && Object.keys(node).some((key) => key.startsWith(CONTAINER_PREFIX));

/** The top of the tree that is on show in `node`, if that is such a container. */
export function rootIn(node: Node): Fiber | undefined {
  const key = Object.keys(node).find((name) => name.startsWith(CONTAINER_PREFIX));
  return (Reflect.get(node, key ?? CONTAINER_PREFIX) as Fiber | null | undefined)?.stateNode
    ?.current;
}

export const fiberKeyOf = (node: Node): string | undefined =>
  Object.keys(node).find((name) => name.startsWith(FIBER_PREFIX));

/** The instances of the classes that have rendered any of `nodes`, also through portals. */
export function instancesAround(nodes: Node[]): object[] {
  const fibers = nodes.flatMap((node) => lineOf(Reflect.get(node, fiberKeyOf(node) ?? '')));
  return fibers.flatMap(({ type, stateNode }) => (typeof type === 'function' && stateNode) || []);
}

/** The DOM node that a portal or a root renders into. A class's instance is neither. */
export function containerOf({ stateNode, type }: Fiber): Node | undefined {
  return !type && isNode(stateNode?.containerInfo) ? stateNode.containerInfo : undefined;
}

export const isRoot = (fiber: Fiber): boolean => !!containerOf(fiber) && !!fiber.stateNode?.current;

/** True for the content of an `<Activity>` that is hidden. */
export const isPutAway = ({ stateNode, return: parent }: Fiber): boolean =>
  parent?.elementType === ACTIVITY && !((stateNode?._visibility ?? VISIBLE) & VISIBLE);

/** `fiber` and the fibers above it. Empty once it has unmounted, which cuts it from its root. */
export function lineOf(fiber: Fiber | null | undefined): Fiber[] {
  const line: Fiber[] = [];
  for (; fiber; fiber = fiber.return) line.push(fiber);
  return line.length && isRoot(line.at(-1)!) ? line : [];
}

export function* childrenOf(fiber: Fiber): Generator<Fiber> {
  for (let child = fiber.child; child; child = child.sibling) yield child;
}

/** The path of an error out of `fiber`. Empty once it has unmounted. */
export function pathFrom(fiber: Fiber | null | undefined): Node[] {
  const layers: Layer[] = [];
  for (const each of lineOf(fiber)) {
    const { stateNode } = each;
    const container = containerOf(each);
    if (container)
      layers.push(isRoot(each) ? { kind: 'node', node: container } : { kind: 'portal' });
    else if (isNode(stateNode)) layers.push({ kind: 'node', node: stateNode });
    else if (stateNode?.[UNPLACED]) layers.push({ kind: 'boundary', node: stateNode[UNPLACED] });
    else if (isPutAway(each)) layers.push({ kind: 'putAway' });
  }
  return pathAlong(layers);
}

/** The DOM nodes that a class's instance has rendered. */
export function nodesOf(instance: object | null): ContentNodes | undefined {
  const nodes: ContentNodes = { inPlace: [], elsewhere: [] };
  function collect(parent: Fiber, list: Node[] | undefined): void {
    for (const fiber of childrenOf(parent)) {
      const node = isNode(fiber.stateNode) ? fiber.stateNode : undefined;
      if (node) list?.push(node);
      collect(fiber, containerOf(fiber) ? nodes.elsewhere : node ? undefined : list);
    }
  }
  const fiber = committed(fiberOf(instance));
  if (fiber) collect(fiber, nodes.inPlace);
  return fiber && nodes;
}

/** The elements of the boundaries below a class's instance, also in portals and with no wrapper. */
export function boundariesIn(instance: object | null): Node[] {
  const below = (parent: Fiber): (Node | undefined)[] =>
    [...childrenOf(parent)].flatMap((fiber) => {
      const { stateNode } = fiber;
      return [isNode(stateNode) ? stateNode : stateNode?.[UNPLACED], ...below(fiber)];
    });
  const top = committed(fiberOf(instance));
  return top ? below(top).filter(isNode).filter(isBoundary) : [];
}

/** Which of a fiber's two versions is on screen shows only from the root down. */
function committed(fiber: Fiber | undefined): Fiber | undefined {
  const line = lineOf(fiber);
  let found = line.pop()?.stateNode?.current;
  for (const next of line.reverse()) {
    found = found && [...childrenOf(found)].find((own) => own === next || own === next.alternate);
  }
  return found;
}

/** What a class's instance is rendered into. */
export interface Surroundings {
  /** The tags around it, innermost first, up to `container`. */
  tags: string[];
  /** That of the nearest portal, or else of the root. */
  container?: Element;
  /** False in another renderer, such as react-three-fiber. A server counts as react-dom. */
  isOfReactDom: boolean;
}

/** It works during the first render, when none of the elements around the instance exist yet. */
export function surroundingsOf(instance: object): Surroundings {
  const tags: string[] = [];
  let container: Element | undefined;
  let outermost: Element | undefined;
  for (let fiber = fiberOf(instance); fiber; fiber = fiber.return ?? undefined) {
    if (!container && typeof fiber.type === 'string') tags.push(fiber.type);
    outermost = fiber.type ? undefined : (fiber.stateNode?.containerInfo as Element | undefined);
    container ??= outermost;
  }
  return { tags, container, isOfReactDom: outermost === undefined || isRootContainer(outermost) };
}
