import { soon } from '../../../dom/jobs.js';
import { isObject } from '../../../dom/thrown-value.js';
import type { Tracker } from '../../../routing/tracker.js';
import { findFields, type Field } from '../internals.js';
import { Flush } from './flush.js';
import { isOutsideHandlers } from './handlers.js';

/*
 * Every hook calls the method of its name on a "dispatcher", which React sets as it renders.
 * So the dispatcher is where a hook can be wrapped, and its changes tell when React is at work.
 */

export type Hook = (callback: unknown, ...rest: unknown[]) => unknown;
type Dispatcher = Record<string, Hook | undefined>;

/** For each hook's name, what to give React in place of the hook's first argument. */
export type HookWrappers = Record<string, (callback: Hook) => unknown>;

/** False for an accessor, which is that of another copy of the library, or of a tool that we must not displace. */
function isPlain(field: Field): field is [object, string] {
  const [holder, key] = field;
  const descriptor = isObject(holder) ? Object.getOwnPropertyDescriptor(holder, key) : undefined;
  return !!descriptor?.configurable && !!descriptor.writable;
}

/** Made as `flushSync` last began within an owner's code. */
let flushEntry: Error | undefined;

/** `flushSync` sets the transition before it renders. So does much else, which does no harm. */
function noteFlushEntries(field: Field, tracker: Tracker): void {
  if (!isPlain(field)) return;
  let transition: unknown = Reflect.get(...field);
  Object.defineProperty(...field, {
    get: () => transition,
    set(next: unknown) {
      transition = next;
      // Entering a scope that is over at once only asks whether an owner's code is running.
      if (!tracker.enterComponent(null, () => true)) return;
      // A stack is dear, and after a render in its own listener React runs no more of an owner's code.
      if (isOutsideHandlers()) return void (flushEntry = undefined);
      // An Error keeps the functions on its stack alive.
      if (!flushEntry) soon(() => (flushEntry = undefined));
      flushEntry = new Error();
    },
  });
}

export function followDispatcher(tracker: Tracker, wrappers: HookWrappers): void {
  const { dispatcher: field, transition } = findFields();
  if (!isPlain(field)) return;
  const hasHooks = new WeakMap<object, boolean>();
  let current: unknown;
  let flush: Flush | undefined;

  // A handler's `flushSync` renders other components, and what those start is not the handler's.
  function set(dispatcher: unknown): void {
    const wasInComponent = hasHooks.get(current as object);
    current = dispatcher;
    if (!isObject(dispatcher)) return;
    if (!hasHooks.has(dispatcher))
      hasHooks.set(dispatcher, wrapHooks(dispatcher as Dispatcher, wrappers));
    if (hasHooks.get(dispatcher)) tracker.enterComponent(null, () => current !== dispatcher);
    else if (!wasInComponent) {
      // React is starting on a root, or has just rendered all of it.
      flush?.endRender();
      const next = new Flush();
      if (tracker.enterComponent(null, () => next.isOver())) (flush = next).start(flushEntry);
    }
  }

  set(Reflect.get(...field));
  Object.defineProperty(...field, { get: () => current, set });
  noteFlushEntries(transition, tracker);
}

/** Gives false for the dispatcher that stands between components, whose hooks are all one error. */
function wrapHooks(dispatcher: Dispatcher, wrappers: HookWrappers): boolean {
  if (dispatcher.useEffect === dispatcher.useState) return false;
  for (const [name, wrap] of Object.entries(wrappers)) {
    const hook = dispatcher[name];
    if (typeof hook !== 'function') continue;
    // React's developer tools tell a hook's frames in a stack by their name.
    const named: Dispatcher = {
      [name]: (callback, ...rest) =>
        hook.call(
          dispatcher,
          typeof callback === 'function' ? wrap(callback as Hook) : callback,
          ...rest,
        ),
    };
    Reflect.set(dispatcher, name, named[name]);
  }
  return true;
}
