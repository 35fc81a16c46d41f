import {
  customElements,
  Error,
  HTMLElement,
  Object,
  Reflect,
  String,
  TAG,
  WeakSet,
} from '../../dom/built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { isConnected, isElement, member, tagOf } from '../../dom/nodes.js';
import type { ElementRetry } from '../../routing/failure.js';
import { elementsIn } from '../../routing/tree.js';
import { isLitsPrivateName, wrapLitUpdates } from '../libraries/lit.js';
import { ownedScope } from '../trail/note.js';
import { elementOf, mayBeInBoundary, ownerOf } from '../trail/owner.js';
import { currentScope, runningScript, stepOf } from '../trail/scope.js';
import type { Callable } from '../trail/step.js';
import { callOf, isLocalFunction, track } from '../wrapping/calls.js';
import { apply, definedClass, patch } from '../wrapping/patch.js';
import { reportable } from './reporting.js';

const CALLBACKS = [
  'connectedCallback',
  'disconnectedCallback',
  'connectedMoveCallback',
  'adoptedCallback',
  'attributeChangedCallback',
  'formAssociatedCallback',
  'formDisabledCallback',
  'formResetCallback',
  'formStateRestoreCallback',
];

const watched = new WeakSet<object>();

/** A custom element's lifecycle callbacks and async methods run as that element. */
export function wrapCustomElements(): void {
  patch(customElements, 'define', (define, self, args) => {
    // The script must be seen before it wakes those who wait in `whenDefined`.
    runningScript();
    // A polyfill for scoped registries defines a class of its own here, and keeps the real class itself.
    if (globalThis.customElements !== customElements)
      watchPrototypes(definedClass(args[0])?.prototype);
    const prototype: object | undefined = args[1]?.prototype;
    if (!prototype || isBoundary(prototype)) return apply(define, self, args);
    watchPrototypes(prototype);
    // The registry reads the callbacks once, so the wrappers need to stand only for this call.
    const restorers = CALLBACKS.map((name) => wrapCallback(prototype, name));
    try {
      return apply(define, self, args);
    } finally {
      for (const restore of restorers) restore?.();
    }
  });

  // For tags defined before the load it is too late for the callbacks, but not for the methods.
  for (const element of elementsIn(member(document, 'documentElement'))) {
    if (tagOf(element).includes('-') && !isBoundary(element)) {
      watchPrototypes(Object.getPrototypeOf(element));
    }
  }
}

/** Gives a function that puts the callback back as it was. */
function wrapCallback(prototype: object, name: string): (() => void) | undefined {
  const callback: unknown = Reflect.get(prototype, name);
  if (!isLocalFunction(callback)) return undefined;
  const own = Object.getOwnPropertyDescriptor(prototype, name);
  const value = track((element: Element, [attribute]: unknown[]) => {
    const owner = ownerOf(element, retryOfCallback(name, attribute));
    return reportable(callOf(owner, 'lifecycle', callback, element));
  });
  Reflect.defineProperty(prototype, name, { value, configurable: true, writable: true });
  return () =>
    own ? Reflect.defineProperty(prototype, name, own) : Reflect.deleteProperty(prototype, name);
}

function retryOfCallback(name: string, attribute: unknown): ElementRetry | undefined {
  if (name === 'attributeChangedCallback') return `@${String(attribute)}`;
  return name === 'connectedCallback' ? 'connect' : undefined;
}

function watchPrototypes(prototype: object | null | undefined): void {
  if (
    !prototype ||
    isBoundary(prototype) ||
    prototype === HTMLElement.prototype ||
    watched.has(prototype)
  )
    return;
  watched.add(prototype);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    const isAsync = isLocalFunction(value) && Reflect.get(value, TAG) === 'AsyncFunction';
    if (isAsync && !isLitsPrivateName(name)) patch(prototype, name, runAsyncMethod);
  }
  wrapLitUpdates(prototype);
  watchPrototypes(Object.getPrototypeOf(prototype));
}

/** The promise of `this.load()` is the element's even if nobody awaits it. */
const runAsyncMethod = track((_, [method, self, args]: [Callable, unknown, unknown[]]) => {
  const caller = ownedScope();
  let owner = caller?.owner;
  // Called on something else, such as a Proxy around the element, it is a plain call.
  if (!isElement(self))
    return { ...callOf(owner, 'promise', method, self, caller && stepOf(caller)), args };
  // Called by the element's own callback, it keeps that callback's kind of retry.
  if (elementOf(owner) !== self) owner = ownerOf(self, retryAfterAwait(self));
  return { ...callOf(owner, 'promise', method, self), args };
});

/** After `await null` a callback has no scope, and only the stack tells that it is the caller. */
function retryAfterAwait(element: Element): ElementRetry | undefined {
  if (currentScope()?.owner || !isConnected(element) || !mayBeInBoundary(element)) return undefined;
  const { stack = '' } = new Error();
  if (stack.includes('connectedCallback') && !stack.includes('disconnectedCallback'))
    return 'connect';
  return stack.includes('firstUpdated') ? 'first-update' : undefined;
}
