import {
  customElements,
  HTMLElement,
  MutationObserver,
  Object,
  Reflect,
  WeakRef,
} from '../../dom/built-ins.js';
import { soon } from '../../dom/jobs.js';
import { isBoundary } from '../../routing/boundary.js';
import { isElement, matches, member, tagOf } from '../../dom/nodes.js';
import { callOf, run } from '../wrapping/calls.js';
import { Owner, ownerOf } from '../trail/owner.js';
import { currentScope, enter, type Span, type Suspect } from '../trail/scope.js';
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

export function wrapConstructors(): void {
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
    // A polyfill that loaded after us defines a stand-in here, and keeps the real class itself.
    for (const elementClass of [args[1], definedClass(args[0])])
      if (typeof elementClass === 'function') rebase(elementClass);
    return apply(define, self, args);
  });

  for (const [name, tagIndex] of Object.entries(TAG_ARGUMENT)) {
    patch(Object.getPrototypeOf(document), name, (create, self: Document, args) => {
      const elementClass = definedClass(args[tagIndex]);
      if (!elementClass || isBoundary(elementClass.prototype)) return apply(create, self, args);
      // If the constructor throws, the result is a stand-in, and the error goes where that lands.
      const owner = new Owner();
      const call = callOf(owner, 'lifecycle', create, self);
      const element = run({ ...call, retry: 'fatal', ownsReports: true }, args) as Element;
      owner.element = new WeakRef(element);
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
    role: 'span',
    isOver: () => isOver || matches(element, ':defined'),
    blame() {
      isOver = true;
      return suspect;
    },
  });
}

/** The parser constructs an element, runs the microtasks, and inserts the element or a stand-in. */
function noteParsed(element: Element): void {
  const owner = new Owner(element);
  let isOver = false;
  const span: Span = {
    ...constructorOf(owner),
    role: 'span',
    isOver: () => isOver || element.isConnected,
    blame() {
      isOver = true;
      return {
        ...constructorOf(owner),
        whenPlaced: (callback) => findStandIn(tagOf(element), owner, callback),
      };
    },
  };
  // The span stays, since WebKit reports an error after the microtasks, but they are not its code.
  soon(() => (span.owner = undefined));
  enter(span);
}

function findStandIn(tag: string, owner: Owner, callback: () => void): void {
  const observer = new MutationObserver((records) => {
    observer.disconnect();
    const added = records.flatMap((record) => [...record.addedNodes]).filter(isElement);
    const standIn = added.find((node) => tagOf(node) === tag && !matches(node, ':defined'));
    owner.element = standIn && new WeakRef(standIn);
    callback();
  });
  observer.observe(document, { childList: true, subtree: true });
}
