import { Object, sourceOf, TAG, WeakMap } from '../../dom/built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { invoke, isFragment, member, tagOf } from '../../dom/nodes.js';
import { CODE, isStandIn } from '../../routing/tree.js';

/*
 * Finds the text of an element's own code, in which `verdict/own-code.ts` looks for callbacks.
 */

const controllers = new WeakMap<object, object[]>();

/** Says that the class of `controller` is the code of `element`. */
export function adoptController(element: object, controller: object): void {
  const prototype: object = Object.getPrototypeOf(controller);
  const known = controllers.get(element) ?? [];
  if (prototype !== Object.prototype && !known.includes(prototype))
    controllers.set(element, [...known, prototype]);
}

/** `entryText` is that of the callback with which the trail starts. */
export function ownCodeOf(element: Element | undefined, entryText: string): string[] {
  if (!element) return [];
  if (isStandIn(element)) return element[CODE]().map(sourceOf);
  if (tagOf(element) === 'script') return [(element as HTMLScriptElement).text ?? ''];
  return [element, hostOf(element, entryText)]
    .flatMap((each) =>
      each ? [Object.getPrototypeOf(each), ...(controllers.get(each) ?? [])] : [],
    )
    .map(classTextOf);
}

/** A card's button runs the card's methods, if it is in the card's shadow root or has its listener from there. */
function hostOf(element: Element, entryText: string): Element | undefined {
  const root = invoke(element, 'getRootNode');
  if (isFragment(root) && root.host) return root.host;
  if (!entryText || tagOf(element).includes('-')) return undefined;
  let parent = member(element, 'parentElement');
  while (parent && !classTextOf(Object.getPrototypeOf(parent)).includes(entryText)) {
    parent = isBoundary(parent) ? null : member(parent, 'parentElement');
  }
  return parent ?? undefined;
}

/** The text of a class and of its bases, up to the browser's own, which has a tag. */
const classTextOf = (prototype: object | null): string =>
  !prototype || Object.hasOwn(prototype, TAG)
    ? ''
    : sourceOf(prototype.constructor) + classTextOf(Object.getPrototypeOf(prototype));

/** A name such as `step` or `card.paint`, and the parenthesis that calls it. */
const NAMES = /([\w$.]+)(\()?/g;

/** The texts of the functions of classic scripts that `text` calls, by name. */
export const globalsCalledIn = (text: string): Record<string, string> =>
  Object.fromEntries(
    [...text.matchAll(NAMES)]
      .filter(([, , call]) => call)
      .map(([, name]) => [name, sourceOf(Object.getOwnPropertyDescriptor(globalThis, name!)?.value)])
      .filter(([, source]) => source && !source.includes('[native code]')),
  );
