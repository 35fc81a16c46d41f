import { isElement } from '../../../dom/nodes.js';
import { isBoundary } from '../../../routing/boundary.js';
import { findBoundary } from '../../../routing/tree.js';
import {
  knownOwnerOf,
  ownerOfComponent,
  ownerOfHandler,
  type Component,
} from '../../shared/tracking/stand-ins.js';
import {
  childrenOf,
  containerOf,
  isPutAway,
  isRoot,
  lineOf,
  pathFrom,
  UNPLACED,
  type Fiber,
} from '../fibers.js';

/** The function or class of a component, also through `forwardRef`. Unset for any other fiber. */
function functionOf({ type }: Fiber): unknown {
  const found = typeof type === 'function' ? type : (type as { render?: unknown } | null)?.render;
  return typeof found === 'function' ? found : undefined;
}

const componentOf = (fiber: Fiber): Component => ({
  key: fiber,
  path: () => pathFrom(fiber),
  code: () => [functionOf(fiber)],
});

/** The owner of the effects and lifecycle methods of a component. */
export const ownerOfFiber = (fiber: Fiber): Element =>
  (fiber.alternate && knownOwnerOf(fiber.alternate)) ?? ownerOfComponent(componentOf(fiber));

/** A prop such as `onClick`, with its function. */
export type HandlerProp = [name: string, handler: unknown];

/**
 * The owner of a handler on the element of `fiber`. A listener that is no prop has no `prop`.
 *
 * A handler's work may outlast its element, and counts for as long as one component is mounted.
 * If that lay too far out, a page's request would fail the page that has taken its place.
 */
export function ownerOfHandlerOn(
  element: Element,
  fiber: Fiber,
  prop?: HandlerProp,
): Element | null {
  const line = lineOf(fiber);
  if (!isInBoundary(element, line)) return null;
  const maker = line.findIndex((each) => functionOf(each) && !(prop && passesOn(each, prop)));
  const component = line[Math.max(maker, openerIn(line))] ?? fiber;
  return ownerOfHandler(element, () => pathFrom(fiber), componentOf(component));
}

/** This is asked for every handler, so it makes the whole path only if a portal or `<Activity>` bends that. */
function isInBoundary(element: Element, line: Fiber[]): boolean {
  const nearest = line.find((each) => isCatcher(each) || isPortal(each) || isPutAway(each));
  if (!nearest) return line.length > 0 && !!findBoundary(element);
  return isCatcher(nearest) || pathFrom(line[0]).some(isBoundary);
}

/** True for a `<Button onClick>`, whether it hands on that very function or one that calls it. */
function passesOn({ memoizedProps, alternate }: Fiber, [name, handler]: HandlerProp): boolean {
  return [memoizedProps, alternate?.memoizedProps].some((props) =>
    Object.entries(props ?? {}).some(
      ([key, value]) => value === handler || (key === name && value),
    ),
  );
}

const isPortal = (fiber: Fiber): boolean => !!containerOf(fiber) && !isRoot(fiber);

/** Every catcher has this key, but only that of an unwrapped boundary has an element under it. */
const isCatcher = ({ stateNode }: Fiber): boolean => !!stateNode && UNPLACED in stateNode;

/**
 * A menu or a dialog closes on the click that sends its request. That request belongs to what
 * opened it: the nearest component above the portal that shows something in place. -1 if none.
 */
function openerIn(line: Fiber[]): number {
  const portal = line.findIndex((each) => isPortal(each) || isCatcher(each));
  if (portal < 0 || isCatcher(line[portal]!)) return -1;
  return line.findIndex(
    (each, index) =>
      index > portal && (isCatcher(each) || (functionOf(each) && showsInPlace(each))),
  );
}

function showsInPlace(fiber: Fiber): boolean {
  for (const child of childrenOf(fiber)) {
    if (isElement(child.stateNode) || (!isPortal(child) && showsInPlace(child))) return true;
  }
  return false;
}

/** True if the page's tree leads to another boundary than React's does, or may. */
export const isDisplaced = (fiber: Fiber): boolean =>
  lineOf(fiber).some((each) => isPortal(each) || each.stateNode?.[UNPLACED]);
