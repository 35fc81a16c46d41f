import type { Retry } from '../../routing/failure.js';
import { elementsIn, findBoundary, isBoundary, isElement } from '../../routing/tree.js';
import { elementOf, ownerOf } from '../owner.js';
import { apply, patch, type Callable } from '../patch.js';
import { runReported } from '../postponed.js';
import { runningScript } from '../running-script.js';
import { currentOwner, currentScope, run } from '../scope.js';
import { watchConstructor } from './constructors.js';
import { watchRoot } from './in-flight.js';
import { watchLitUpdates } from './lit.js';

const CALLBACKS =
  'connected disconnected connectedMove adopted attributeChanged formAssociated formDisabled formReset formStateRestore';

const watched = new WeakSet<object>();

/** A custom element's lifecycle callbacks and async methods run as that element. */
export function trackCustomElements(): void {
  patch(customElements, 'define', (define, self, args) => {
    // The script must be seen before it wakes those who wait in `whenDefined`.
    runningScript();
    const elementClass = args[1] as CustomElementConstructor | undefined;
    const prototype: object | undefined = elementClass?.prototype;
    if (!prototype || isBoundary(prototype)) return apply(define, self, args);
    watchConstructor(elementClass!);
    watchPrototypes(prototype);
    // The registry reads the callbacks once, so the wrappers need to stand only for this call.
    const restorers = CALLBACKS.split(' ').map((name) =>
      wrapCallback(prototype, `${name}Callback`),
    );
    try {
      return apply(define, self, args);
    } finally {
      for (const restore of restorers) restore?.();
    }
  });

  // For tags defined before the load it is too late for the callbacks, but not for the rest.
  for (const element of elementsIn(document.documentElement)) {
    if (isBoundary(element)) continue;
    if (element.localName.includes('-')) watchPrototypes(Object.getPrototypeOf(element));
    if (element.shadowRoot) watchRoot(element.shadowRoot);
  }
}

function wrapCallback(prototype: object, key: string): (() => void) | undefined {
  const callback: unknown = Reflect.get(prototype, key);
  if (typeof callback !== 'function') return undefined;
  const own = Object.getOwnPropertyDescriptor(prototype, key);
  function value(this: Element, ...args: unknown[]): unknown {
    let retry: Retry | undefined;
    if (key === 'connectedCallback') retry = 'connect';
    if (key === 'attributeChangedCallback') retry = `@${String(args[0])}`;
    return runReported(
      { owner: ownerOf(this, retry), source: 'lifecycle' },
      callback as Callable,
      this,
      args,
    );
  }
  Reflect.defineProperty(prototype, key, { value, configurable: true, writable: true });
  return () =>
    own ? Reflect.defineProperty(prototype, key, own) : Reflect.deleteProperty(prototype, key);
}

function watchPrototypes(prototype: object | null): void {
  if (!prototype || prototype === HTMLElement.prototype || watched.has(prototype)) return;
  watched.add(prototype);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    // An update has a scope of its own, and Lit's private methods are not the element's.
    if (value?.[Symbol.toStringTag] === 'AsyncFunction' && !/^_[$_]/.test(key))
      patch(prototype, key, runAsyncMethod);
  }
  watchLitUpdates(prototype);
  watchPrototypes(Object.getPrototypeOf(prototype));
}

/** The promise of `this.load()` is the element's even if nobody awaits it. */
function runAsyncMethod(method: Callable, self: unknown, args: unknown[]): unknown {
  if (!isElement(self)) return apply(method, self, args);
  const caller = currentOwner();
  // Called by the element's own callback, it keeps that callback's kind of retry.
  const owner = elementOf(caller) === self ? caller : ownerOf(self, retryAfterAwait(self));
  return run({ owner, source: 'promise' }, method, self, args);
}

/** After an `await` a callback has no scope, and only the stack tells that it is the caller. */
function retryAfterAwait(element: Element): Retry | undefined {
  if (currentScope()?.owner || !findBoundary(element)) return undefined;
  const { stack = '' } = new Error();
  if (/\bconnectedCallback\b/.test(stack)) return 'connect';
  return /\bfirstUpdated\b/.test(stack) ? 'first-update' : undefined;
}
