import { isWebKit, Object, sourceOf, TAG, WeakMap } from '../../dom/built-ins.js';
import { invoke, isConnected, isFragment, member, tagOf } from '../../dom/nodes.js';
import { isBoundary } from '../../routing/boundary.js';
import type { ElementRetry } from '../../routing/failure.js';
import { CODE, isStandIn } from '../../routing/tree.js';
import type { Facts } from '../verdict/facts.js';
import { judge } from '../verdict/rules.js';
import { elementOf, instancesOf, isScript, NOBODY, type Owner } from './owner.js';
import { trailOf, type Step } from './step.js';

/*
 * Puts a trail, and what the page shows of its owner, into the plain data that the rules read.
 */

/** The facts of the trail that ends at `last`, with an error that shows nothing. */
export function factsOf(last: Step | undefined): Facts {
  const trail = trailOf(last);
  const { owner, text = '' } = trail[0] ?? {};
  return {
    trail,
    error: { frames: [] },
    // These two are slow to find, and the first rules do without them.
    get ownCode() {
      return ownCodeOf(elementOf(owner), text);
    },
    get globals() {
      return globalsCalledIn(text);
    },
    isDisowned: owner === NOBODY,
    isScript: isScript(owner),
    isAloneIn: (step) => isAloneIn(owner!, step.text),
    dropsTailCalls: isWebKit,
  };
}

/** Asks the rules ahead of any error: would one that is raised at `step` be its owner's? */
export const isOwnersWork = (step: Step | undefined): boolean =>
  judge(factsOf(step)).answer === 'owner';

const controllers = new WeakMap<object, object[]>();

/** Says that the class of `controller` is the code of `element`. */
export function adoptController(element: object, controller: object): void {
  const prototype: object = Object.getPrototypeOf(controller);
  const known = controllers.get(element) ?? [];
  if (prototype !== Object.prototype && !known.includes(prototype))
    controllers.set(element, [...known, prototype]);
}

/** `entryText` is that of the callback with which the trail starts. */
function ownCodeOf(element: Element | undefined, entryText: string): string[] {
  if (!element) return [];
  if (tagOf(element) === 'script') return [(element as HTMLScriptElement).text ?? ''];
  if (isStandIn(element)) return element[CODE]().map(sourceOf);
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

const globalText = (name: string): string =>
  sourceOf(Object.getOwnPropertyDescriptor(globalThis, name)?.value);

/** The texts of the functions of classic scripts that `text` calls, by name. */
const globalsCalledIn = (text: string): Record<string, string> =>
  Object.fromEntries(
    [...text.matchAll(NAMES)]
      .map(([, name, call]) => [name, call && globalText(name!)])
      .filter(([, source]) => source && !source.includes('[native code]')),
  );

function isAloneIn(owner: Owner, text: string): boolean {
  const element = elementOf(owner);
  const tag = element && tagOf(element);
  if (!tag?.includes('-')) return false;
  let hasOthers = false;
  for (const instance of instancesOf(tag)) {
    const other = elementOf(instance);
    if (other === element || !isConnected(other)) continue;
    const peer = owner.retry ? instance.byRetry?.[owner.retry as ElementRetry] : instance;
    if (peer?.texts?.has(text)) return false;
    hasOthers = true;
  }
  return hasOthers;
}
