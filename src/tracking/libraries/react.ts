import { Object, Reflect, Set } from '../../dom/built-ins.js';
import { isElement, tagOf } from '../../dom/nodes.js';
import { findBoundary } from '../../routing/tree.js';
import type { Library, ListenerRule } from '../library.js';
import { delegatedCall } from '../wrapping/listener-calls.js';
import { unwrap } from '../trail/step.js';

/*
 * React runs every handler from one listener on its root. If a mark below stops
 * matching, that listener counts as the root's own, and the handler's error is a miss.
 */

interface Fiber {
  /** An element, or a portal or a root with the node that it renders into. */
  stateNode: { containerInfo?: Node } | null;
  return: Fiber | null;
}

/** React adds its three dispatchers to its root for every event, even for these three rare ones. */
const RARE_EVENTS = ['ratechange', 'dragexit', 'stalled'];
const BOUND_NAME = /^bound ./;
const ENTER_OR_LEAVE = /(mouse|pointer)o/;
/** What to take from a prop such as `onClickCapture` or `formAction` to get its event's name. */
const PROP_AFFIXES = /^on|^form|(PointerCapture)$|Capture$/g;

/** Props whose event comes from native events of other names. */
const NATIVE_SOURCES: Record<string, RegExp> = {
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

/** Names of React's dispatchers, which differ from build to build. */
const dispatcherNames = new Set<string>();

/** React's marks on a node end in a random suffix. */
const markOf = (node: object, prefix: string): unknown =>
  Reflect.get(node, Object.keys(node).find((key) => key.startsWith(prefix)) ?? '');

const rule: ListenerRule = (call) => {
  const event = call.event!;
  const { type } = event;
  const path = event.composedPath().filter(isElement);
  // A click on a checkbox is a change too.
  const types =
    type === 'click' && path[0] && tagOf(path[0]) === 'input' ? [type, 'input'] : [type];
  const related = ENTER_OR_LEAVE.test(type) ? (event as MouseEvent).relatedTarget : null;
  const holders = [...path, ...ancestorsOf(path), ...ancestorsOf(related ? [related] : [])].filter(
    (element) => types.some((native) => hasHandler(element, native)),
  );
  const delegated = delegatedCall(call, holders);
  if (delegated === call) return call;
  return {
    ...delegated,
    owner: holders.some(isGuest) ? undefined : delegated.owner,
    // After a change, React renders the whole root before its listener returns.
    isScheduler: types.includes('input') || types.includes('change'),
    // React gives a handler's error to a `reportError` that it may have taken before our patch.
    ownsReports: true,
  };
};

/** What React has above the first of `nodes` that it rendered, innermost first. */
function lineOf(nodes: object[]): Fiber['stateNode'][] {
  const line: Fiber['stateNode'][] = [];
  let fiber: Fiber | null | undefined;
  nodes.some((node) => (fiber = markOf(node, '__reactFiber$') as Fiber | undefined));
  for (; fiber; fiber = fiber.return) line.push(fiber.stateNode);
  return line;
}

/** React's events bubble through portals, so its own tree counts as well as the page's. */
const ancestorsOf = (nodes: object[]): Element[] => (lineOf(nodes) as unknown[]).filter(isElement);

/** True if a portal has put `element` in a boundary that its component is not in. */
function isGuest(element: Element): boolean {
  const line = lineOf([element]);
  const container = line.pop()?.containerInfo;
  const portal = line.findIndex((each) => !isElement(each) && each?.containerInfo);
  const boundary = portal < 0 ? null : findBoundary(element);
  if (!boundary || (line as unknown[]).slice(0, portal).includes(boundary)) return false;
  return findBoundary((line as unknown[]).slice(portal).find(isElement) ?? container) !== boundary;
}

function hasHandler(element: Element, type: string): boolean {
  return Object.entries(markOf(element, '__reactProps$') ?? {}).some(([key, value]) => {
    if (typeof value !== 'function') return false;
    const name = key.replace(PROP_AFFIXES, '$1').toLowerCase();
    return name === type || NATIVE_SOURCES[name]?.test(type);
  });
}

export const react: Library = {
  noteListener(target, type, listener) {
    if (!RARE_EVENTS.includes(type) || !markOf(target, '_reactListening')) return;
    const { name } = unwrap(listener as EventListener);
    if (BOUND_NAME.test(name)) dispatcherNames.add(name);
  },
  recognise: (listener) => (dispatcherNames.has(listener.name) ? rule : undefined),
};
