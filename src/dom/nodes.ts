import { Element, isBrowser, Object, Reflect, TAG, WeakMap } from './built-ins.js';

/*
 * Markup can hide the DOM's members: `<select name="parentNode">` becomes its form's
 * `parentNode`, and `<img name="body">` becomes `document.body`. Those names land on
 * the object itself, so these functions start their search at its prototype.
 */

const ELEMENT_NODE = 1;
const FRAGMENT_NODE = 11;

type Getter = (this: object) => unknown;
type Getters = Record<PropertyKey, Getter>;
type Prototype = { __lookupGetter__(key: PropertyKey): Getter | undefined } | null;

/** By prototype and key. Each is looked for once, since some are read for every event. */
const getters = new WeakMap<object, Getters>();

/** `node[key]` as the DOM means it. */
export function member<T extends object, K extends keyof T>(node: T, key: K): T[K] {
  const prototype = Object.getPrototypeOf(node) ?? Object.prototype;
  let known = getters.get(prototype);
  if (!known) getters.set(prototype, (known = Object.create(null) as Getters));
  return (known[key] ??= findGetter(prototype, key)).call(node) as T[K];
}

function findGetter(prototype: Prototype, key: PropertyKey): Getter {
  // A chat widget's class may have an `isConnected` of its own, so this goes on to the
  // browser's class, which has a tag. A simulated DOM needs its overrides.
  while (isBrowser && prototype && !Object.hasOwn(prototype, TAG))
    prototype = Object.getPrototypeOf(prototype);
  // A method may be wrapped later, and a test may mock any member of a simulated DOM.
  return (
    (isBrowser && prototype?.__lookupGetter__(key)) ||
    function () {
      return prototype && Reflect.get(prototype, key, this);
    }
  );
}

/* eslint-disable @typescript-eslint/no-explicit-any -- the bound for any method */
type MethodOf<T, K extends keyof T> = Extract<T[K], (...args: any[]) => any>;

/** `node[key](...args)` as the DOM means it. */
export const invoke = <T extends object, K extends keyof T>(
  node: T,
  key: K,
  ...args: Parameters<MethodOf<T, K>>
): ReturnType<MethodOf<T, K>> => Reflect.apply(member(node, key) as MethodOf<T, K>, node, args);

/** 0 for what is no node. Unlike `instanceof`, this holds for the nodes of other frames. */
export function nodeTypeOf(value: unknown): number {
  if (typeof value !== 'object' || !value) return 0;
  try {
    const type = member(value as Node, 'nodeType');
    return typeof type === 'number' ? type : 0;
  } catch {
    // A Proxy around a node has the getter, but the DOM refuses it.
    return 0;
  }
}

export const isNode = (value: unknown): value is Node => nodeTypeOf(value) > 0;

export const isElement = (value: unknown): value is Element => nodeTypeOf(value) === ELEMENT_NODE;

export const isFragment = (value: unknown): value is ShadowRoot =>
  nodeTypeOf(value) === FRAGMENT_NODE;

export const tagOf = (element: Element): string => member(element, 'localName');

export const isConnected = (node: Node | undefined): boolean =>
  !!node && member(node, 'isConnected');

// A custom element's class may have a `matches` or a `closest` of its own, so these go further down.
export const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

export const closest = (element: Element, selector: string): Element | null =>
  Element.prototype.closest.call(element, selector);
