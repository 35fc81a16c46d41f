import { isBoundary } from '../../routing/boundary.js';
import { PLACE, type StandIn } from '../../routing/tree.js';
import { handled } from './cause.js';
import { fromBoundary } from './component-path.js';

/*
 * Tracking knows only elements as owners, and routes their errors by the page's tree. So a
 * component's code runs for a stand-in: an element outside the page that gives its own path.
 */

const standIns = new WeakMap<object, StandIn>();

/** Keeps the last stand-in of each component's handlers alive, should its element be removed. */
const latest = new WeakMap<object, StandIn>();

function standInFor(subject: object, path: () => Node[]): StandIn {
  const standIn = standIns.get(subject) ?? document.createElement('span');
  standIns.set(subject, Object.assign(standIn, { [PLACE]: path }));
  return standIn as StandIn;
}

/** The owner of a component's effects and hooks. `path` is empty once it has unmounted. */
export const ownerOfComponent = (component: object, path: () => Node[]): StandIn =>
  standIns.get(component) ?? standInFor(component, () => fromBoundary(path()));

/** Gives the owner that `ownerOfComponent` has made, if it has. */
export const knownOwnerOf = (component: object): StandIn | undefined => standIns.get(component);

/** A handler that is about to run. Each path is empty once its start has unmounted. */
export interface Handler {
  element: Element;
  elementPath(): Node[];
  component: object;
  componentPath(): Node[];
}

/** The owner of a handler, or `null` outside every boundary. */
export function ownerOfHandler(handler: Handler): StandIn | null {
  const { element } = handler;
  if (!handler.elementPath().some(isBoundary)) return null;
  handled.add(element);
  const standIn = standInFor(element, () => {
    const path = handler.elementPath();
    if (path.length) return path;
    // A spinner may take a Save button's place, and the request is still its component's.
    const outward = handler.componentPath();
    return outward.length ? [element, ...outward] : [];
  });
  latest.set(handler.component, standIn);
  return standIn;
}
