import { relay } from '../../routing/deliver.js';
import {
  closest,
  isBoundary,
  isElement,
  rememberRoot,
  shadowOf,
  treeParentOf,
  findBoundary,
} from '../../routing/tree.js';
import { ownerOf } from '../owner.js';
import { apply, patch, replace } from '../patch.js';
import { blameSelf, enter, lastScope, within, type Scope, type Suspect } from '../scope.js';

/*
 * Listeners from before the load and `on*` attributes never pass our patches.
 * We see their events start instead: an error reported while an event is in
 * flight comes from a listener on its `currentTarget`.
 */

interface Flight extends Scope {
  event: Event;
  /** The last target on which a wrapped listener ran. */
  heard?: EventTarget;
}

/** Common events that never leave a shadow root, so that the document does not hear them. */
const UNCOMPOSED =
  'change submit reset invalid select toggle close cancel load error scroll slotchange animationend transitionend play pause ended timeupdate canplay loadedmetadata';

const watchedRoots = new WeakSet<Node>();
const addEventListener = globalThis.Node?.prototype.addEventListener;
const OPTIONS = { capture: true, passive: true };

function blameCurrentTarget(this: Scope): Suspect | undefined {
  const { event, heard } = this as Flight;
  const target = event.currentTarget as Node | null;
  // Where there is no `reportError`, as in jsdom, React dispatches the error on the window itself.
  if (event.type === 'error' && !target?.nodeType) return this.outer?.blame?.();
  // After real input, microtasks run between listeners. Once a wrapped listener
  // has run here, the unwrapped ones are done, and the error is a microtask's.
  if (!target || (event.isTrusted && heard === target)) return undefined;
  const element = target.nodeType === 11 ? treeParentOf(target) : target;
  return isElement(element) ? { owner: ownerOf(element), source: 'listener', event } : undefined;
}

/** The scope has no owner: what an unwrapped listener starts is not the dispatcher's. */
const flightOf = (event: Event, isOver?: () => boolean): Flight => ({
  source: 'listener',
  event,
  isOver,
  blame: blameCurrentTarget,
});

export function noteHeard(target: EventTarget): void {
  const scope = lastScope();
  if (scope?.blame === blameCurrentTarget) (scope as Flight).heard = target;
}

function onCapture(event: Event): void {
  const scope = lastScope();
  if (scope?.event !== event || scope.blame !== blameCurrentTarget)
    enter(flightOf(event, () => !event.eventPhase));

  const { type } = event;
  const target = event.target as Element;
  // Most events meet no attribute and no shadow root, and leave here.
  if (!shadowOf(target) && !(isElement(target) && closest(target, `[on${type}]`))) return;
  for (const node of event.composedPath().filter(isElement)) {
    if (node.hasAttribute(`on${type}`)) {
      // Reading the property compiles the attribute, which may report a syntax error.
      within({ owner: ownerOf(node), source: 'listener', blame: blameSelf }, rewrap, node, [
        `on${type}`,
      ]);
    }
    const root = shadowOf(node);
    if (!root || isBoundary(node)) continue;
    // This reaches roots that we did not see attached: input comes before `change` and `submit`.
    watchRoot(root);
    if (root.mode === 'closed') watch(root, [type]);
  }
}

/** Assigning a handler to itself sends it through the patched setter. */
function rewrap(this: HTMLElement, name: 'onclick'): void {
  if (name in this) Reflect.set(this, name, this[name]);
}

function watch(root: Node, types: string[]): void {
  for (const type of types) addEventListener.call(root, type, onCapture, OPTIONS);
}

export function watchRoot(root: ShadowRoot): void {
  if (watchedRoots.has(root)) return;
  watchedRoots.add(root);
  watch(root, UNCOMPOSED.split(' '));
  for (const type of ['error', 'play', 'toggle']) addEventListener.call(root, type, relay, OPTIONS);
}

export function trackEventsInFlight(): void {
  // A listener for `pointerrawupdate` makes the browser fire it at the mouse's full rate.
  const handled = Object.keys(HTMLElement.prototype).filter((key) => /^on(?!pointerraw)/.test(key));
  for (const type of [...handled.map((key) => key.slice(2)), 'focusin', 'focusout']) {
    // A listener for one of these silences its target's `mousewheel` or `webkit…` listeners.
    const hasLegacyName = /^(wheel|transitionend|animation)/.test(type);
    watch(hasLegacyName ? document.documentElement : document, [type]);
  }

  // A plain function is faster than a Proxy.
  replace(
    Node.prototype,
    'dispatchEvent',
    (dispatch) =>
      ({
        dispatchEvent(this: unknown, event: Event): unknown {
          return within(flightOf(event), dispatch, this, [event]);
        },
      }).dispatchEvent,
  );

  patch(Element.prototype, 'attachShadow', (attach, self: Element, args) => {
    const root: ShadowRoot = apply(attach, self, args);
    rememberRoot(root);
    if (!isBoundary(self) && (!self.isConnected || findBoundary(self))) watchRoot(root);
    return root;
  });
}
