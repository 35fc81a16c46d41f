import { CODE, PLACE, type StandIn } from '../../../routing/tree.js';
import { fromBoundary } from '../component-path.js';

/*
 * Tracking knows only elements as owners, and routes their errors by the page's tree. So a
 * component's code runs for a stand-in: an element outside the page that gives its own path.
 */

/** A component, as its framework's adapter sees it. */
export interface Component {
  /** The framework's object for it. */
  key: object;
  /** The path of its errors. Empty once it has unmounted. */
  path(): Node[];
  /** The functions that define it. A callback that is written in one of them is its own code. */
  code(): unknown[];
}

const makeStandIn = (path: () => Node[], { code }: Component): StandIn =>
  Object.assign(document.createElement('span'), { [PLACE]: path, [CODE]: code });

const ofComponents = new WeakMap<object, StandIn>();

/** Gives the owner that `ownerOfComponent` has made, if it has. */
export const knownOwnerOf = (key: object): StandIn | undefined => ofComponents.get(key);

/** The owner of a component's effects and hooks. */
export function ownerOfComponent(component: Component): StandIn {
  const { key, path } = component;
  if (!ofComponents.has(key))
    ofComponents.set(
      key,
      makeStandIn(() => fromBoundary(path()), component),
    );
  return ofComponents.get(key)!;
}

/** An element on which a framework has run a handler. */
interface HandlerSite {
  element: Element;
  /** Empty once the element has unmounted. */
  path: () => Node[];
  /** By component, as the handlers on one element may be of several. */
  owners: WeakMap<object, StandIn>;
}

const sites = new WeakMap<Element, HandlerSite>();

/**
 * The owner of a handler that `component` has put on `element`, which lies in a
 * boundary. `elementPath` is empty once the element has unmounted.
 */
export function ownerOfHandler(
  element: Element,
  elementPath: () => Node[],
  component: Component,
): StandIn {
  const site = sites.get(element) ?? { element, path: elementPath, owners: new WeakMap() };
  const standIn = site.owners.get(component.key) ?? standInFor(new WeakRef(site), component);
  site.owners.set(component.key, standIn);
  sites.set(element, site);
  keepAlive(standIn, component.key);
  return standIn;
}

/** The stand-in outlives the element, and must not keep that alive with the whole panel around it. */
function standInFor(reference: WeakRef<HandlerSite>, component: Component): StandIn {
  return makeStandIn(() => {
    const site = reference.deref();
    const own = site?.path();
    if (own?.length) return own;
    // A spinner may take a Save button's place, and the request is still its component's.
    const outward = component.path();
    return outward.length ? [site?.element ?? document.createElement('span'), ...outward] : [];
  }, component);
}

/** A menu that closes hears a few more events after the click, on other elements. */
const MOST_KEPT = 8;
const kept = new WeakMap<object, StandIn[]>();

/** Tracking holds an owner weakly, and the element of a handler may be removed before its work ends. */
function keepAlive(standIn: StandIn, key: object): void {
  const others = (kept.get(key) ?? []).filter((each) => each !== standIn);
  kept.set(key, [standIn, ...others].slice(0, MOST_KEPT));
}
