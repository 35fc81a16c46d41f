import { isBoundary, matches } from '../../routing/tree.js';
import { ownerOf, type Owner } from '../owner.js';
import { apply, patch, patchClass } from '../patch.js';
import { blameSelf, currentScope, enter, run, type Scope } from '../scope.js';

/*
 * A constructor cannot be wrapped without changing its class's identity.
 * `createElement` can, and otherwise the call of `super()` shows that one started.
 */

let NativeElement: unknown;

const constructorScope = (owner: Owner): Scope => ({
  owner,
  source: 'lifecycle',
  retry: 'fatal',
  blame: blameSelf,
});

export function trackConstructors(): void {
  NativeElement = HTMLElement;
  patchClass('HTMLElement', (Native, args, newTarget) => {
    const element: Element = Reflect.construct(Native, args, newTarget);
    if (isBoundary(element)) return element;
    if (!matches(element, ':defined')) noteUpgrade(element);
    else if (document.readyState === 'loading' && !currentScope()) noteParsed(element);
    return element;
  });

  for (const [name, tagIndex] of [
    ['createElement', 0],
    ['createElementNS', 1],
  ] as const) {
    patch(document, name, (create, self: Document, args) => {
      const tag = args[tagIndex];
      const elementClass =
        typeof tag === 'string' && tag.includes('-') && customElements.get(tag.toLowerCase());
      if (!elementClass || isBoundary(elementClass.prototype)) return apply(create, self, args);
      // If the constructor throws, the result is a stand-in, and the error goes where that lands.
      const owner: Owner = {};
      const element = run(constructorScope(owner), create, self, args) as Element;
      owner.element = new WeakRef(element);
      return element;
    });
  }
}

/** A base class from before the load, such as Lit's, still extends the native HTMLElement. */
export function watchConstructor(elementClass: object): void {
  for (let base: object | null; (base = Object.getPrototypeOf(elementClass)); elementClass = base) {
    if (base === NativeElement) Reflect.setPrototypeOf(elementClass, HTMLElement);
  }
}

/** An element that is being upgraded is not `:defined` until its constructor has returned. */
function noteUpgrade(element: Element): void {
  let isOver = false;
  queueMicrotask(() => (isOver = true));
  enter({
    ...constructorScope(ownerOf(element)),
    isOver: () => isOver || matches(element, ':defined'),
    blame() {
      isOver = true;
      return this;
    },
  });
}

/** The parser constructs an element, runs the microtasks, and inserts the element or a stand-in. */
function noteParsed(element: Element): void {
  const owner: Owner = { element: new WeakRef(element) };
  let isOver = false;
  const scope: Scope = {
    ...constructorScope(owner),
    isOver: () => isOver || element.isConnected,
    blame() {
      isOver = true;
      return {
        ...constructorScope(owner),
        whenPlaced: (callback) => findStandIn(element.localName, owner, callback),
      };
    },
  };
  // The scope stays, since WebKit reports an error after the microtasks, but they are not its code.
  queueMicrotask(() => (scope.owner = undefined));
  enter(scope);
}

function findStandIn(tag: string, owner: Owner, callback: () => void): void {
  const observer = new MutationObserver((records) => {
    observer.disconnect();
    const added = records.flatMap((record) => [...record.addedNodes] as Element[]);
    const standIn = added.find((node) => node.localName === tag && !matches(node, ':defined'));
    owner.element = standIn && new WeakRef(standIn);
    callback();
  });
  observer.observe(document, { childList: true, subtree: true });
}
