import { findBoundary, isElement, parentOf } from '../routing/tree.js';
import { elementOf, ownerOf } from './owner.js';
import { blameSelf, type Scope, type Suspect } from './scope.js';

/*
 * All that we know of frameworks' insides. React, Svelte and Solid run every
 * handler from one listener on their root. If a mark of theirs stops matching, the
 * listener counts as the root's own, and the handler's error is a miss. The marks
 * of Angular and jQuery withhold an owner, so losing one could blame the wrong child.
 */

export type ListenerStyle = 'react' | 'delegated' | 'angular' | 'jquery' | '';

type Marked = Record<string | symbol, unknown>;

interface Fiber {
  stateNode: unknown;
  return: Fiber | null;
}

/** Names of React's dispatchers, which differ from build to build. */
const reactNames = new Set<string>();

/** React props whose event comes from native events of other names. */
const REACT_SOURCES: Record<string, RegExp> = {
  change: /input/,
  select: /^key|mouse(up|down)|focusout|selection/,
  beforeinput: /^key|text|paste|composition/,
  doubleclick: /dblclick/,
  focus: /focusin/,
  blur: /focusout/,
  mouseenter: /mouseo/,
  mouseleave: /mouseo/,
  pointerenter: /pointero/,
  pointerleave: /pointero/,
  action: /submit/,
};

const markOf = (node: object, prefix: string): unknown =>
  (node as Marked)[Object.keys(node).find((key) => key.startsWith(prefix)) ?? ''];

/** Sentry, if it loaded after us, hands us its own wrapper. */
const unwrap = (listener: object): EventListener =>
  ((listener as Marked).__sentry_original__ ?? listener) as EventListener;

/** React adds its three dispatchers to its root for every event, even these three rare ones. */
export function learnListener(target: object, type: string, listener: object): void {
  if (/^(ratechange|dragexit|stalled)$/.test(type) && markOf(target, '_reactListening')) {
    const { name } = unwrap(listener);
    if (/^bound ./.test(name)) reactNames.add(name);
  }
}

export function styleOf(listener: object): ListenerStyle {
  const original = unwrap(listener);
  if (reactNames.has(original.name)) return 'react';
  const source = Function.prototype.toString.call(original);
  // Svelte and Solid redefine the event's `currentTarget` for each handler that they call.
  if (source.includes('composedPath') && /["'`]currentTarget/.test(source)) return 'delegated';
  if (source.includes('.event.dispatch.apply(')) return 'jquery';
  return source.includes('__ngUnwrap__') ? 'angular' : '';
}

/** Corrects the scope of a framework's listener on `target`. */
export function frameworkScope(style: ListenerStyle, scope: Scope, target: EventTarget): Scope {
  // Angular schedules the whole app's next render from here, with a timer.
  if (style === 'angular') return { ...scope, sealed: true };
  // jQuery adds one listener to the document or the window for all callers.
  if (style === 'jquery') return isElement(target) ? scope : { ...scope, owner: undefined };
  const event = scope.event!;
  const type = event.type;
  const path = event.composedPath().filter(isElement);
  let handlers: Element[];
  let sealed = false;
  if (style === 'react') {
    // A click on a checkbox is a change too.
    const types = type === 'click' && path[0]?.localName === 'input' ? [type, 'input'] : [type];
    const related = /(mouse|pointer)o/.test(type) ? (event as MouseEvent).relatedTarget : null;
    const elements = [
      ...path,
      ...reactAncestors(path),
      ...reactAncestors(related ? [related] : []),
    ];
    handlers = elements.filter((element) =>
      types.some((native) => hasReactHandler(element, native)),
    );
    // After a change, React renders the whole root before its listener returns.
    sealed = types.some((native) => /^(input|change)$/.test(native));
  } else {
    handlers = path.filter((element) => {
      const marks = element as unknown as Marked;
      const events = Object.getOwnPropertySymbols(element).find(
        (key) => key.description === 'events',
      );
      // Solid renders whatever depends on a signal while the handler is still running.
      if (marks[`$$${type}`]) return (sealed = true);
      return marks[`__${type}`] || (events && (marks[events] as Marked)[type]);
    });
  }
  const [first] = handlers;
  if (!first && isElement(target)) return scope;
  const isCertain = new Set(handlers.map((element) => findBoundary(parentOf(element)))).size === 1;
  // React gives a handler's error to a `reportError` that it may have taken before our patch.
  const blame = style === 'react' ? blameSelf : undefined;
  return {
    owner: isCertain ? ownerOf(first!) : undefined,
    source: 'listener',
    event,
    sealed,
    blame,
  };
}

/** Solid 2's listener looks like any other, but a throw leaves the handler's element on the event. */
export function correctForSolid(suspect: Suspect | undefined): Suspect | undefined {
  const event = suspect?.event;
  const root = (event as Marked | undefined)?._$SOLID_EVENT_OWNER;
  if (!root || root !== elementOf(suspect!.owner) || !Object.hasOwn(event!, 'currentTarget'))
    return suspect;
  return { ...suspect!, owner: ownerOf(event!.currentTarget as Element) };
}

/** React's events bubble through portals, so its own tree counts as well as the page's. */
function reactAncestors(nodes: object[]): Element[] {
  const elements: unknown[] = [];
  let fiber: Fiber | null | undefined;
  nodes.some((node) => (fiber = markOf(node, '__reactFiber$') as Fiber | undefined));
  for (; fiber; fiber = fiber.return) elements.push(fiber.stateNode);
  return elements.filter(isElement);
}

function hasReactHandler(element: Element, type: string): boolean {
  return Object.entries(markOf(element, '__reactProps$') ?? {}).some(([key, value]) => {
    if (typeof value !== 'function') return false;
    const name = key.replace(/^on|^form|(?<!Pointer)Capture$/g, '').toLowerCase();
    return name === type || REACT_SOURCES[name]?.test(type);
  });
}
