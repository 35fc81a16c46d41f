import {
  addOwnListener,
  Element,
  HTMLElement,
  Math,
  Node,
  Object,
  Reflect,
  TAG,
  WeakSet,
} from '../../dom/built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { relay } from '../../routing/deliver.js';
import { closest, isElement, member } from '../../dom/nodes.js';
import { elementsIn, rememberRoot, shadowOf } from '../../routing/tree.js';
import { dispatchOf, isDispatch, noteClick } from '../trail/dispatches.js';
import { noteDispatch } from '../trail/note.js';
import { mayBeInBoundary, ownerOf, plainNodes } from '../trail/owner.js';
import { close, enter, lastScope, never, open } from '../trail/scope.js';
import { runReporting } from '../wrapping/calls.js';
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
  'enterpictureinpicture',
];

/** Events that stay in a shadow root, and that a boundary acts on. */
const RELAYED = ['error', 'play', 'toggle', 'enterpictureinpicture'];

/** All but `pointerrawupdate`: a listener for that makes the browser fire it at the mouse's full rate. */
const WATCHED_HANDLER = /^on(?!pointerraw)/;

/** A listener for one of these silences its target's `mousewheel` or `webkit…` listeners. */
const HAS_LEGACY_NAME = /^(wheel|transitionend|animation)/;

const LEGACY_NAME = /^(mousewheel|webkit(Transition|Animation))/;

/** A listener on the document that is not passive would hold up scrolling. */
const PASSIVE = { capture: true, passive: true };

const FRAGMENT_NODE = 11;

const removeEventListener = Node?.prototype.removeEventListener;
const watchedRoots = new WeakSet<Node>();

let html: Element;

/** The events that have a legacy name too. We hear those on `html`, where few pages listen. */
let renamed: string[];

export function watchEvents(): void {
  html = member(document, 'documentElement');
  const handlers = Object.keys(HTMLElement.prototype).filter((key) => WATCHED_HANDLER.test(key));
  const types = [...handlers.map((key) => key.slice('on'.length)), 'focusin', 'focusout'];
  renamed = types.filter((type) => HAS_LEGACY_NAME.test(type));
  for (const type of types)
    addOwnListener.call(renamed.includes(type) ? html : document, type, onCapture, PASSIVE);

  patchWith(Node.prototype, 'dispatchEvent', (native) => {
    return {
      dispatchEvent(this: unknown, event: Event): unknown {
        noteDispatch(this);
        const scope = dispatchOf(event, never);
        open(scope);
        try {
          return native.call(this, event);
        } finally {
          close(scope);
        }
      },
    }.dispatchEvent;
  });

  patch(Element.prototype, 'attachShadow', (attach, self: Element, args) => {
    const root: ShadowRoot = apply(attach, self, args);
    rememberRoot(root);
    plainNodes.delete(self);
    if (!isBoundary(self) && mayBeInBoundary(self)) watchRoot(root);
    return root;
  });

  for (const element of elementsIn(html)) {
    const root = shadowOf(element);
    if (root && !isBoundary(element)) watchRoot(root);
  }
}

/** Call for each listener that is added. For a page that listens on `html` by a legacy name, we make way. */
export function noteLegacyListener(target: EventTarget, added: string): void {
  if (target !== html || !LEGACY_NAME.test(added)) return;
  for (const type of renamed) removeEventListener.call(html, type, onCapture, true);
}

function watchRoot(root: ShadowRoot): void {
  if (watchedRoots.has(root)) return;
  watchedRoots.add(root);
  for (const type of UNCOMPOSED) addOwnListener.call(root, type, onCaptureInRoot, true);
}

function onCaptureInRoot(this: ShadowRoot, event: Event): void {
  onCapture(event);
  if (RELAYED.includes(event.type)) relay.call(this, event);
}

function onCapture(event: Event): void {
  const scope = lastScope();
  if (!isDispatch(scope) || scope.event !== event)
    enter(dispatchOf(event, () => !event.eventPhase));

  const { type, target } = event;
  if (!isElement(target)) return;
  const isClick = type === 'click';
  const name = `on${type}`;
  // Building the event's path is slow. Most events meet no link, attribute or shadow root, and leave here.
  const isMet = closest(target, isClick ? 'a,area,[onclick]' : `[${name}]`);
  if (!isMet && !shadowOf(target)) return;
  const path = event.composedPath() as Node[];
  if (isClick) noteClick(event, path);
  // `closest` has searched all that lies beyond the outermost shadow root and its host.
  if (!isMet) {
    const lastRoot = path.findLastIndex(({ nodeType }) => nodeType === FRAGMENT_NODE);
    path.length = Math.max(lastRoot + 1, path.indexOf(target)) + 1;
  }
  for (const node of path) {
    if (!isElement(node)) continue;
    if (Element.prototype.hasAttribute.call(node, name)) {
      // Reading the property compiles the attribute, which may report a syntax error.
      runReporting({ owner: ownerOf(node), source: 'listener' }, wrapAttribute, node, [name]);
    }
    const root = shadowOf(node);
    if (!root || isBoundary(node)) continue;
    // This reaches roots that we did not see attached: input comes before `change` and `submit`.
    watchRoot(root);
    if (root.mode === 'closed') addOwnListener.call(root, type, onCaptureInRoot, PASSIVE);
  }
}

/** Assigning a handler to itself sends it through the setter of `handlers.ts`. */
function wrapAttribute(this: Element, name: string): void {
  // The element's class may have an `onclick` of its own. The DOM's is the last in the chain.
  let prototype: object | undefined;
  for (let next = Object.getPrototypeOf(this); next; next = Object.getPrototypeOf(next)) {
    if (Object.hasOwn(next, name)) prototype = next;
  }
  if (prototype && !isCustom(prototype))
    Reflect.set(prototype, name, Reflect.get(prototype, name, this), this);
}

/** True for a class that has a handler property for an event of its own, such as `onpick`. */
const isCustom = (prototype: object): boolean =>
  Object.prototype.isPrototypeOf.call(HTMLElement.prototype, prototype) &&
  !Object.hasOwn(prototype, TAG);
