import { version } from 'react';
import { soon } from '../../../dom/jobs.js';
import { isElement, tagOf } from '../../../dom/nodes.js';
import { getErrorMessage, isObject } from '../../../dom/thrown-value.js';
import type { ComponentCall, Tracker } from '../../../routing/tracker.js';
import { oncePerPage } from '../../shared/once-per-page.js';
import {
  FIBER_PREFIX,
  fiberKeyOf,
  isRootContainer,
  lineOf,
  PROPS_PREFIX,
  type Fiber,
} from '../fibers.js';
import { isDisplaced, ownerOfHandlerOn, type HandlerProp } from './owners.js';

/*
 * Gives each handler to its component. React runs them all from one listener on its root, but
 * reads each from a property of its element as it dispatches, and there it can be wrapped.
 */

type Handler = (...args: unknown[]) => unknown;

const HANDLER_PROP = /^on[A-Z]/;
/** Events of React's for which an element may have no `on…` property. */
const UNLISTED_EVENTS = ['focusin', 'focusout', 'touchstart', 'compositionstart', 'transitionend'];
/**
 * `load` never reaches the window. There a listener for `error` would make Jest and Vitest pass
 * over uncaught errors, and the others would silence its listeners of legacy names.
 */
const BELOW_THE_WINDOW = /^(load$|error$|wheel|transitionend|animation)/;
const REPORTS_AT_ONCE = parseInt(version) >= 19;
const HAS_ACTIONS = parseInt(version) >= 19;

/** The window hears an event before any root does, even one that listened before we loaded. */
export function followHandlers(tracker: Tracker): void {
  oncePerPage('react-handlers', () => {
    // A listener for `pointerrawupdate` makes the browser fire it at the mouse's full rate.
    const keys = Object.keys(HTMLElement.prototype).filter((key) => /^on(?!pointerraw)/.test(key));
    const listener = (event: Event): void => prepareFor(event, tracker);
    for (const type of [...keys.map((key) => key.slice(2)), ...UNLISTED_EVENTS]) {
      const target = BELOW_THE_WINDOW.test(type) ? document.documentElement : window;
      target?.addEventListener(type, listener, { capture: true, passive: true });
    }
    tracker.claimListeners(ownerOfListenerOn);
  });
}

/** For a listener that an effect has added, and a form's `action`. A custom element keeps its own. */
function ownerOfListenerOn(element: Element, event: Event): Element | null | undefined {
  // Under the root's listener, an ancestor's handler may be what throws. Only an action needs this.
  const isAction = HAS_ACTIONS && event.type === 'submit';
  if (event.currentTarget !== element && !isAction) return undefined;
  const key = fiberKeyOf(element);
  const fiber: Fiber | undefined = key && Reflect.get(element, key);
  if (!fiber || tagOf(element).includes('-') || !isDisplaced(fiber)) return undefined;
  return ownerOfHandlerOn(element, fiber);
}

const prepared = new WeakSet<Element>();

function prepareFor(event: Event, tracker: Tracker): void {
  // React runs `onMouseEnter` during the `mouseout` of the element that the mouse has left.
  for (const node of [...event.composedPath(), (event as MouseEvent).relatedTarget]) {
    if (prepared.has(node as Element) || !isElement(node)) continue;
    const key = fiberKeyOf(node);
    if (!key) continue;
    // An event leaves a portal along React's tree, so this follows that.
    for (const fiber of lineOf(Reflect.get(node, key))) {
      const element = fiber.stateNode;
      if (!isElement(element)) continue;
      if (prepared.has(element)) break;
      prepared.add(element);
      wrapProps(element, key.replace(FIBER_PREFIX, PROPS_PREFIX), fiber, tracker);
    }
  }
}

/** An accessor, since a render between an event's capture and its bubbling sets new props. */
function wrapProps(element: Element, key: string, fiber: Fiber, tracker: Tracker): void {
  const descriptor = Object.getOwnPropertyDescriptor(element, key);
  if (!descriptor?.configurable || !descriptor.writable) return;
  let props: unknown = descriptor.value;
  let wrapped: unknown;
  // Browsers leave `window.event` unset for a root inside a shadow tree.
  const isInShadow = element.getRootNode() !== document;
  const wrap = (prop: HandlerProp): Handler => owned(prop, element, fiber, tracker);
  Object.defineProperty(element, key, {
    get: () => (isInShadow || window.event ? (wrapped ??= withHandlers(props, wrap)) : props),
    set(value: unknown) {
      props = value;
      wrapped = undefined;
    },
  });
}

function withHandlers(props: unknown, wrap: (prop: HandlerProp) => Handler): unknown {
  if (!isObject(props)) return props;
  const wrappers = Object.entries(props)
    .filter(([name, value]) => typeof value === 'function' && HANDLER_PROP.test(name))
    .map((prop) => [prop[0], wrap(prop)]);
  return wrappers.length ? { ...props, ...Object.fromEntries(wrappers) } : props;
}

function owned(prop: HandlerProp, element: Element, fiber: Fiber, tracker: Tracker): Handler {
  return function (this: unknown, ...args: unknown[]): unknown {
    const owner = ownerOfHandlerOn(element, fiber, prop);
    const event = (args[0] as { nativeEvent?: Event } | undefined)?.nativeEvent;
    const call = { owner, source: 'listener', callback: prop[1], self: this, args, event } as const;
    // This is queued ahead of what follows the handler's own `await`s.
    if (owner && event) soon(() => dispatched.add(event));
    runningHandlers++;
    try {
      return REPORTS_AT_ONCE || !owner ? tracker.runComponent(call) : runAndReport(call, tracker);
    } finally {
      runningHandlers--;
    }
  };
}

let runningHandlers = 0;
/** `window.event` stays set through the microtasks that follow a listener. These events have got that far. */
const dispatched = new WeakSet<Event>();

/** True while React's own listener on a root is running, but none of the application's handlers. */
export function isOutsideHandlers(): boolean {
  const { event } = window;
  return (
    !runningHandlers && !!event && !dispatched.has(event) && isRootContainer(event.currentTarget)
  );
}

/**
 * React 18 would throw a handler's error after the event's other handlers, when nothing tells
 * whose it was, and its development build would report it twice.
 */
function runAndReport(call: ComponentCall, tracker: Tracker): unknown {
  try {
    return tracker.runComponent(call);
  } catch (error) {
    return reportNow(error);
  }
}

function reportNow(error: unknown): void {
  if (typeof reportError === 'function') return reportError(error);
  // jsdom has no `reportError`.
  const event = new window.ErrorEvent('error', {
    error,
    message: getErrorMessage(error),
    cancelable: true,
  });
  if (window.dispatchEvent(event)) console.error(error);
}
