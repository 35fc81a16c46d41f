import { soon } from '../../defer.js';
import { isBoundary } from '../../routing/boundary.js';
import { isElement, matches, member, tagOf } from '../../routing/dom.js';
import { callOf, run } from '../ownership/calls.js';
import { ownerOf, type Owner } from '../ownership/owner.js';
import { currentScope, enter, type Span, type Suspect } from '../ownership/scope.js';
import { apply, patch, patchClass } from '../patch.js';

/*
 * A constructor cannot be wrapped without changing its class's identity.
 * `createElement` can, and otherwise the call of `super()` shows that one started.
 */

/** Each function that makes an element, with the position of the tag among its arguments. */
const TAG_ARGUMENT = { createElement: 0, createElementNS: 1 };

const constructorOf = (owner: Owner): Suspect => ({ owner, source: 'lifecycle', retry: 'fatal' });

export function wrapConstructors(): void {
  const NativeElement = HTMLElement;
  patchClass('HTMLElement', (Native, args, newTarget) => {
    const element: Element = Reflect.construct(Native, args, newTarget);
    if (isBoundary(element)) return element;
    if (!matches(element, ':defined')) noteUpgrade(element);
    else if (member(document, 'readyState') === 'loading' && !currentScope()) noteParsed(element);
    return element;
  });

  patch(customElements, 'define', (define, self, args) => {
    if (args[1]?.prototype && !isBoundary(args[1].prototype)) rebase(args[1], NativeElement);
    return apply(define, self, args);
  });

  for (const [name, tagIndex] of Object.entries(TAG_ARGUMENT)) {
    patch(Object.getPrototypeOf(document), name, (create, self: Document, args) => {
      const tag = args[tagIndex];
      const elementClass =
        typeof tag === 'string' && tag.includes('-') && customElements.get(tag.toLowerCase());
      if (!elementClass || isBoundary(elementClass.prototype)) return apply(create, self, args);
      // If the constructor throws, the result is a stand-in, and the error goes where that lands.
      const owner: Owner = {};
      const call = callOf(owner, 'lifecycle', create, self);
      const element = run({ ...call, retry: 'fatal', ownsReports: true }, args) as Element;
      owner.element = new WeakRef(element);
      return element;
    });
  }
}

/** A base class from before the load, such as Lit's, still extends the native HTMLElement. */
function rebase(elementClass: object, NativeElement: object): void {
  for (let base: object | null; (base = Object.getPrototypeOf(elementClass)); elementClass = base) {
    if (base === NativeElement) Reflect.setPrototypeOf(elementClass, HTMLElement);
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
  const owner: Owner = { element: new WeakRef(element) };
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
