import { isElement, isFragment, isNode, member, tagOf } from '../../dom/nodes.js';
import { oncePerPage } from './once-per-page.js';

/*
 * Which components the visitor has typed in. That cannot be read off the fields when an error
 * comes: the text may have moved on into a component's state, and its field may be gone.
 */

/** A rich-text editor cancels the last two and makes the edit itself, so no `input` follows. */
const TYPING_EVENTS = ['input', 'beforeinput', 'paste'];
const TAKES_NO_TEXT = /^(checkbox|radio|range|color|file)$/;

const typedIn = (): WeakSet<object> => oncePerPage('typed-in', () => new WeakSet());

/** `component` is one of the objects that an adapter has named to `typingWatcher`. */
export const isTypedIn = (component: object | null | undefined): boolean =>
  !!component && typedIn().has(component);

function isTyping(event: Event, field: Element): boolean {
  if (tagOf(field) === 'input') return !TAKES_NO_TEXT.test((field as HTMLInputElement).type);
  // Of a field in a closed shadow root we see only the host.
  return (
    tagOf(field) === 'textarea' ||
    !!member(field as HTMLElement, 'isContentEditable') ||
    !!(event as InputEvent).inputType
  );
}

/**
 * Gives a function to call with a node near each boundary that mounts. `componentsAround` gives the
 * components that hold any of a field's `nodes`, and is asked once for each field.
 */
export function typingWatcher(
  componentsAround: (nodes: Node[]) => object[],
): (near: Node | undefined) => void {
  const seen = new WeakSet<EventTarget>();
  const watched = new WeakSet<EventTarget>();

  function onEvent(event: Event): void {
    const path = event.composedPath();
    const [field] = path;
    if (!isElement(field) || seen.has(field) || !isTyping(event, field)) return;
    seen.add(field);
    for (const component of componentsAround(path.filter(isNode))) typedIn().add(component);
  }

  function watch(target: EventTarget | null | undefined): void {
    if (!target || watched.has(target)) return;
    watched.add(target);
    for (const type of TYPING_EVENTS) target.addEventListener(type, onEvent, true);
  }

  return (near) => {
    if (!isNode(near)) return;
    watch(near.ownerDocument?.defaultView ?? window);
    // The window does not see into a closed shadow root.
    const root = near.getRootNode();
    if (isFragment(root) && root.mode === 'closed') watch(root);
  };
}
