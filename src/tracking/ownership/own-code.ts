import { Object, RegExp, sourceOf, TAG, WeakMap } from '../../built-ins.js';
import { isBoundary } from '../../routing/boundary.js';
import { invoke, isFragment, member, tagOf } from '../../routing/dom.js';
import { readText } from '../../routing/thrown-value.js';
import { CODE, isStandIn } from '../../routing/tree.js';
import { unwrap } from './foreign-wrappers.js';
import { elementOf } from './owner.js';
import type { Callable, Scope } from './scope.js';

/*
 * A widget's `setInterval(() => this.paint())` and the interval that a library sets for its
 * first caller look the same from the outside. But the text of the first callback stands
 * within the text of the widget's class, and a minifier changes both alike.
 */

/** The text of the callback that is running in `scope`. */
export const runningTextOf = (scope: Scope): string =>
  (scope.text ??= scope.role === 'call' ? sourceOf(unwrap(scope.callback)) : '');

/** The text of the listener or lifecycle callback that the work in `scope` goes back to. */
export const entryTextOf = (scope: Scope): string => (scope.entryText ??= runningTextOf(scope));

const helpers = new WeakMap<object, object[]>();

/** Says that the class of `helper` is the code of `element`, as a Lit controller's is. */
export function adoptHelper(element: object, helper: object): void {
  const prototype: object = Object.getPrototypeOf(helper);
  const known = helpers.get(element) ?? [];
  if (prototype !== Object.prototype && !known.includes(prototype))
    helpers.set(element, [...known, prototype]);
}

/** All the text that is known to be the owner's. */
export function ownTextsOf({
  owner,
  entryText = '',
}: Pick<Scope, 'owner' | 'entryText'>): string[] {
  const element = elementOf(owner);
  if (!element) return [entryText];
  if (isStandIn(element)) return [entryText, ...element[CODE]().map(sourceOf)];
  if (tagOf(element) === 'script') return [entryText, (element as HTMLScriptElement).text ?? ''];
  const host = hostOf(element, entryText);
  const classes = [element, host].flatMap((each) =>
    each ? [Object.getPrototypeOf(each), ...(helpers.get(each) ?? [])] : [],
  );
  return [entryText, ...classes.map(classTextOf)];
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

const classTexts = new WeakMap<object, string>();

/** The text of a class and of its bases, up to the browser's own, which has a tag. */
function classTextOf(prototype: object | null): string {
  if (!prototype || Object.hasOwn(prototype, TAG)) return '';
  let text = classTexts.get(prototype);
  if (text === undefined) {
    text = sourceOf(prototype.constructor) + classTextOf(Object.getPrototypeOf(prototype));
    classTexts.set(prototype, text);
  }
  return text;
}

/** Such as `() => e()`, which a minified library and a widget may both have. */
const FORWARDER = /^[^{]*=>[\s{]*(this\.#)?[\w$]+\([^()]*\)[\s;}]*$/;
const BOUND = /^bound /;
const SPECIAL_CHARACTERS = /[^\w\s]/g;

const escape = (text: string): string => text.replace(SPECIAL_CHARACTERS, '\\$&');

/** `key` is what the callback is given to, as code spells it: `setInterval`, or an event's type. */
export const isWrittenIn = (text: string, source: string, key: string): boolean =>
  text.includes(source) && (!FORWARDER.test(source) || text.includes(key));

/** True for `setInterval(tick` and `'resize', this.tick`. */
export const isPassedIn = (text: string, name: string, key: string): boolean =>
  !!name &&
  text.includes(key) &&
  new RegExp(`${escape(key)}\\W+([\\w$]+\\.)*${escape(name)}\\s*(\\.bind\\(|[,);}\\n])`).test(text);

/** True for `tick()` and `this.tick()`. */
export const isCalledIn = (text: string, name: string): boolean =>
  !!name && new RegExp(`(^|[^\\w$])${escape(name)}\\(`).test(text);

const CALLED_NAMES = /(?<![\w$.])([\w$]+)\(/g;

/** The functions of classic scripts that `text` calls by name. */
export const globalsCalledIn = (text: string): Callable[] =>
  [...text.matchAll(CALLED_NAMES)]
    .map(([, name]) => Object.getOwnPropertyDescriptor(globalThis, name!)?.value)
    .filter((value) => typeof value === 'function');

/** A minifier gives shorter names to unrelated functions. */
export const SHORTEST_TELLING_NAME = 3;

/** True if `text` names a callback that is written elsewhere. */
export function isNamedIn(text: string, callback: Callable, key: string): boolean {
  const name = readText(callback, 'name');
  if (BOUND.test(name)) {
    const method = name.replace(BOUND, '');
    // Vue binds a component's methods for it.
    return (
      isPassedIn(text, method, key) || (text.includes(key) && text.includes(`${method}.bind(`))
    );
  }
  return (
    isPassedIn(text, name, key) ||
    // The owner calls `step()`, and `step` asks for the next frame.
    (name.length >= SHORTEST_TELLING_NAME &&
      isCalledIn(text.replaceAll(`.${name}(`, ''), name) &&
      isPassedIn(sourceOf(callback), name, key))
  );
}

/** True if `text` listens for `type` with a function that it got from a helper, such as `debounce`. */
export const listensThroughHelper = (text: string, type: string): boolean =>
  new RegExp(
    `addEventListener\\(\\s*\\W${escape(type)}\\W,\\s*(?!function|async)[\\w$.#]+\\s*[(,)]`,
  ).test(text);
