import {
  addOwnListener,
  Element,
  HTMLElement,
  Node,
  Object,
  Reflect,
  TAG,
  WeakSet,
} from '../../dom/built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { relay } from '../../routing/deliver.js';
import { closest, invoke, isConnected, isElement, member } from '../../dom/nodes.js';
import { elementsIn, findBoundary, rememberRoot, shadowOf } from '../../routing/tree.js';
import { libraries } from '../library.js';
import { blaming } from '../wrapping/calls.js';
import { flightOf, isFlight } from '../trail/flights.js';
import { noteDispatch } from '../trail/note.js';
import { noteClick } from '../trail/navigation.js';
import { ownerOf } from '../trail/owner.js';
import { close, enter, lastScope, open } from '../trail/scope.js';
import { apply, patch, patchWith } from '../wrapping/patch.js';

/*
 * `on*` attributes and listeners from before the load never pass our patches. So we
 * watch events start: in `dispatchEvent`, and by capturing listeners on each root.
 */

/** Common events that never leave a shadow root, so that the document does not hear them. */
const UNCOMPOSED = [
  ...['change', 'submit', 'reset', 'invalid', 'select', 'toggle', 'close', 'cancel'],
  ...['load', 'error', 'scroll', 'slotchange', 'animationend', 'transitionend'],
  ...['play', 'pause', 'ended', 'timeupdate', 'canplay', 'loadedmetadata'],
];

/** Events that stay in a shadow root, and that a boundary acts on. */
const RELAYED = ['error', 'play', 'toggle', 'enterpictureinpicture'];

/** All but `pointerrawupdate`: a listener for that makes the browser fire it at the mouse's full rate. */
const WATCHED_HANDLER = /^on(?!pointerraw)/;

/** A listener for one of these silences its target's `mousewheel` or `webkit…` listeners. */
const HAS_LEGACY_NAME = /^(wheel|transitionend|animation)/;

const LEGACY_NAME = /^(mousewheel|webkit(Transition|Animation))/;

const OPTIONS = { capture: true, passive: true };

const removeEventListener = Node?.prototype.removeEventListener;
const watchedRoots = new WeakSet<Node>();
const never = (): boolean => false;

export function watchEvents(): void {
  const html = member(document, 'documentElement');
  const handlers = Object.keys(HTMLElement.prototype).filter((key) => WATCHED_HANDLER.test(key));
  const types = [...handlers.map((key) => key.slice('on'.length)), 'focusin', 'focusout'];
  const renamed = types.filter((type) => HAS_LEGACY_NAME.test(type));
  for (const type of types) watch(renamed.includes(type) ? html : document, type);
  // Few pages listen on the root element. For one that does so by a legacy name, we make way.
  libraries.push({
    noteListener(target, added) {
      if (target !== html || !LEGACY_NAME.test(added)) return;
      for (const type of renamed) removeEventListener.call(html, type, onCapture, OPTIONS);
    },
  });

  patchWith(Node.prototype, 'dispatchEvent', (dispatch) => {
    return {
      dispatchEvent(this: unknown, event: Event): unknown {
        noteDispatch(this);
        const flight = flightOf(event, never);
        open(flight);
        try {
          return dispatch.call(this, event);
        } finally {
          close(flight);
        }
      },
    }.dispatchEvent;
  });

  patch(Element.prototype, 'attachShadow', (attach, self: Element, args) => {
    const root: ShadowRoot = apply(attach, self, args);
    rememberRoot(root);
    if (!isBoundary(self) && (!isConnected(self) || findBoundary(self))) watchRoot(root);
    return root;
  });

  for (const element of elementsIn(html)) {
    const root = shadowOf(element);
    if (root && !isBoundary(element)) watchRoot(root);
  }
}

function watch(root: Node, type: string): void {
  addOwnListener.call(root, type, onCapture, OPTIONS);
}

function watchRoot(root: ShadowRoot): void {
  if (watchedRoots.has(root)) return;
  watchedRoots.add(root);
  for (const type of UNCOMPOSED) watch(root, type);
  for (const type of RELAYED) addOwnListener.call(root, type, relay, OPTIONS);
}

function onCapture(event: Event): void {
  const scope = lastScope();
  if (!isFlight(scope) || scope.event !== event) enter(flightOf(event, () => !event.eventPhase));

  const { type, target } = event;
  if (!isElement(target)) return;
  // Building the event's path is slow. Most events meet no link, attribute or shadow root, and leave here.
  const isClick = type === 'click';
  if (!(shadowOf(target) || closest(target, isClick ? 'a,area,[onclick]' : `[on${type}]`))) return;
  if (isClick) noteClick(event);
  for (const node of event.composedPath().filter(isElement)) {
    if (invoke(node, 'hasAttribute', `on${type}`)) {
      // Reading the property compiles the attribute, which may report a syntax error.
      blaming({ owner: ownerOf(node), source: 'listener' }, wrapAttribute, node, [`on${type}`]);
    }
    const root = shadowOf(node);
    if (!root || isBoundary(node)) continue;
    // This reaches roots that we did not see attached: input comes before `change` and `submit`.
    watchRoot(root);
    if (root.mode === 'closed') watch(root, type);
  }
}

/** Assigning a handler to itself sends it through the setter of `handlers.ts`. */
function wrapAttribute(this: Element, name: string): void {
  // The element's class may have an `onclick` of its own. The DOM's is the last in the chain.
  let holder: object | undefined;
  for (let next = Object.getPrototypeOf(this); next; next = Object.getPrototypeOf(next)) {
    if (Object.hasOwn(next, name)) holder = next;
  }
  if (holder && !isCustom(holder)) Reflect.set(holder, name, Reflect.get(holder, name, this), this);
}

/** True for a class that has a handler property for an event of its own, such as `onpick`. */
const isCustom = (prototype: object): boolean =>
  Object.prototype.isPrototypeOf.call(HTMLElement.prototype, prototype) &&
  !Object.hasOwn(prototype, TAG);
