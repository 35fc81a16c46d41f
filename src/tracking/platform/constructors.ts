import {
  customElements,
  HTMLElement,
  MutationObserver,
  Object,
  Reflect,
} from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { isBoundary } from '../../routing/boundary.js';
import { isElement, matches, member, tagOf } from '../../dom/nodes.js';
import { callOf, run } from '../wrapping/calls.js';
import { newOwner, ownerOf, type Owner } from '../trail/owner.js';
import { currentScope, enter, type Suspect, type Unwrapped } from '../trail/scope.js';
import type { Callable } from '../trail/step.js';
import { checkForMonitors } from '../wrapping/monitors.js';
import { apply, definedClass, patch, patchClass } from '../wrapping/patch.js';

/*
 * A constructor cannot be wrapped without changing its class's identity.
 * `createElement` can, and otherwise the call of `super()` shows that one started.
 */

/** Each function that makes an element, with the position of the tag among its arguments. */
const TAG_ARGUMENT = { createElement: 0, createElementNS: 1 };

const constructorOf = (owner: Owner): Suspect => ({ owner, source: 'lifecycle', retry: 'fatal' });

/** Our Proxy, which has taken the place of the global `HTMLElement`. */
let Watched: object;
let isForwarding = false;

/** `onScript` is given each `<script>` that code makes. */
export function wrapConstructors(onScript: (script: HTMLScriptElement) => void): void {
  patchClass('HTMLElement', (Native, args, newTarget) => {
    const element = construct(Native, args, newTarget);
    // A script in this boundary, or this element's constructor, may set a timer at once.
    checkForMonitors();
    if (isBoundary(element)) return element;
    if (!matches(element, ':defined')) noteUpgrade(element);
    else if (member(document, 'readyState') === 'loading' && !currentScope()) noteParsed(element);
    return element;
  });
  Watched = globalThis.HTMLElement;

  patch(customElements, 'define', (define, self, args) => {
    // A polyfill that loaded after us defines a class of its own here, and keeps the real class itself.
    for (const elementClass of [args[1], definedClass(args[0])])
      if (typeof elementClass === 'function') rebase(elementClass);
    return apply(define, self, args);
  });

  for (const [name, tagIndex] of Object.entries(TAG_ARGUMENT)) {
    patch(Object.getPrototypeOf(document), name, (create, self: Document, args) => {
      const tag: unknown = args[tagIndex];
      const elementClass = definedClass(tag);
      if (!elementClass || isBoundary(elementClass.prototype)) {
        const made = apply(create, self, args);
        if (tag === 'script' || tag === 'SCRIPT') onScript(made);
        return made;
      }
      // If the constructor throws, the browser gives a blank element as a substitute, and the error goes where that lands.
      const owner = newOwner();
      const call = callOf(owner, 'lifecycle', create, self);
      call.retry = 'fatal';
      call.ownsReports = true;
      const element = run(call, args) as Element;
      owner.element = ownerOf(element).element;
      return element;
    });
  }
}

/**
 * A polyfill for scoped registries puts its own `HTMLElement` over ours. The browser does not
 * know the classes that are defined through it, so those have to be constructed by the polyfill.
 */
function construct(Native: Callable, args: unknown[], newTarget: Callable): Element {
  const OnTop = globalThis.HTMLElement;
  if (OnTop === Watched || isForwarding) return Reflect.construct(Native, args, newTarget);
  try {
    return Reflect.construct(Native, args, newTarget);
  } catch {
    isForwarding = true;
    return Reflect.construct(OnTop, args, newTarget);
  } finally {
    isForwarding = false;
  }
}

/** A base class from before the load, such as Lit's, still extends the native HTMLElement. */
function rebase(elementClass: object): void {
  for (let base: object | null; (base = Object.getPrototypeOf(elementClass)); elementClass = base) {
    if (base === HTMLElement) Reflect.setPrototypeOf(elementClass, Watched);
  }
}

/** An element that is being upgraded is not `:defined` until its constructor has returned. */
function noteUpgrade(element: Element): void {
  const suspect = constructorOf(ownerOf(element));
  let isOver = false;
  soon(() => (isOver = true));
  enter({
    ...suspect,
    role: 'unwrapped',
    isOver: () => isOver || matches(element, ':defined'),
    suspect() {
      isOver = true;
      return suspect;
    },
  });
}

/** The parser constructs an element, runs the microtasks, and inserts the element or a blank substitute. */
function noteParsed(element: Element): void {
  const owner = newOwner(ownerOf(element).element);
  let isOver = false;
  const scope: Unwrapped = {
    ...constructorOf(owner),
    role: 'unwrapped',
    isOver: () => isOver || element.isConnected,
    suspect() {
      isOver = true;
      return {
        ...constructorOf(owner),
        whenPlaced: (callback) => findSubstitute(tagOf(element), owner, callback),
      };
    },
  };
  // The scope stays, since WebKit reports an error after the microtasks, but they are not its code.
  soon(() => (scope.owner = undefined));
  enter(scope);
}

function findSubstitute(tag: string, owner: Owner, callback: () => void): void {
  const observer = new MutationObserver((records) => {
    observer.disconnect();
    const added = records.flatMap((record) => [...record.addedNodes]).filter(isElement);
    const substitute = added.find((node) => tagOf(node) === tag && !matches(node, ':defined'));
    owner.element = substitute && ownerOf(substitute).element;
    callback();
  });
  observer.observe(document, { childList: true, subtree: true });
}
