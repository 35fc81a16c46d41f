import { Map, Object, Set } from '../../dom/built-ins.js';
import { isElement, tagOf } from '../../dom/nodes.js';
import { findBoundary } from '../../routing/tree.js';
import { unwrap, type Callable } from '../trail/step.js';
import { giveToHandler, pathUpTo, type ListenerRule } from '../wrapping/listener-calls.js';

/*
 * React runs every handler from one listener on its root. If a private name below
 * stops matching, that listener counts as the root's own, and the handler's error is a miss.
 */

/** An element, a class component, or a portal or a root with the node that it renders into. */
interface Rendered {
  containerInfo?: Node;
}

interface Fiber {
  stateNode: Rendered | null;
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

/** React keeps its data on a node under keys that end in a random suffix. These are the latest we saw. */
const keys: Record<string, string> = {};

function dataOf<T>(node: object, prefix: string): T | undefined {
  let key = keys[prefix];
  // Listing a node's keys is slow, and most pages have one React.
  if (!key || !Object.hasOwn(node, key))
    key = Object.keys(node).find((each) => each.startsWith(prefix));
  return key ? (node as Record<string, T>)[(keys[prefix] = key)] : undefined;
}

/** Call for each listener that is added, to learn the names of React's. */
export function noteReactListener(target: EventTarget, type: string, listener: object): void {
  if (!RARE_EVENTS.includes(type) || !dataOf(target, '_reactListening')) return;
  const { name } = unwrap(listener as EventListener);
  if (BOUND_NAME.test(name)) dispatcherNames.add(name);
}

export const isReactListener = ({ name }: Callable): boolean => dispatcherNames.has(name);

export const reactRule: ListenerRule = (call, target) => {
  const event = call.event!;
  const { type } = event;
  const path = pathUpTo(target, call);
  // A click on a checkbox is a change too.
  const isInput = type === 'click' && isElement(path[0]) && tagOf(path[0]) === 'input';
  const types = isInput ? [type, 'input'] : [type];
  const related = ENTER_OR_LEAVE.test(type) ? (event as MouseEvent).relatedTarget : null;
  // React's events bubble through portals, so its own tree counts as well as the page's.
  const line = lineOf(path).concat(related ? lineOf([related]) : []);
  const nodes = [...path, ...line.filter((each) => !path.includes(each as Node))];
  const handling = nodes.filter((node) => hasHandler(node, types)).filter(isElement);
  if (!giveToHandler(call, handling)) return;
  if (handling.some(isGuest)) call.owner = undefined;
  // After a change, React renders the whole root before its listener returns.
  call.isScheduler = types.includes('input') || types.includes('change');
  // React gives a handler's error to a `reportError` that it may have taken before our patch.
  call.ownsReports = true;
};

/** What React has above the first of `nodes` that it rendered, innermost first. */
function lineOf(nodes: object[]): Rendered[] {
  const line: Rendered[] = [];
  let fiber: Fiber | null | undefined;
  nodes.some((node) => (fiber = dataOf<Fiber>(node, '__reactFiber$')));
  for (; fiber; fiber = fiber.return) if (fiber.stateNode) line.push(fiber.stateNode);
  return line;
}

/** True if a portal has put `element` in a boundary that its component is not in. */
function isGuest(element: Element): boolean {
  const line = lineOf([element]);
  const container = line.pop()?.containerInfo;
  const portal = line.findIndex((each) => each.containerInfo && !isElement(each));
  const boundary = portal < 0 ? null : findBoundary(element);
  if (!boundary || (line as unknown[]).slice(0, portal).includes(boundary)) return false;
  return findBoundary((line as unknown[]).slice(portal).find(isElement) ?? container) !== boundary;
}

/** By the name of a prop, such as `onClickCapture`: the name of its event. */
const eventNames = new Map<string, string>();

function hasHandler(node: object, types: string[]): boolean {
  const props = dataOf<Record<string, unknown>>(node, '__reactProps$');
  for (const key in props) {
    if (typeof props[key] !== 'function') continue;
    if (!eventNames.has(key)) eventNames.set(key, key.replace(PROP_AFFIXES, '$1').toLowerCase());
    const name = eventNames.get(key)!;
    if (types.some((type) => name === type || NATIVE_SOURCES[name]?.test(type))) return true;
  }
  return false;
}
