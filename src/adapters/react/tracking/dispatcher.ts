import * as React from 'react';
import { isObject } from '../../../dom/thrown-value.js';
import type { Tracker } from '../../../routing/tracker.js';
import { Flush } from './flush.js';

/*
 * Every hook calls the method of its name on a "dispatcher", which React sets as it renders.
 * So the dispatcher is where a hook can be wrapped, and its changes tell when React is at work.
 */

export type Hook = (callback: unknown, ...rest: unknown[]) => unknown;
type Dispatcher = Record<string, Hook | undefined>;

/** For each hook's name, what to give React in place of the hook's first argument. */
export type HookWrappers = Record<string, (callback: Hook) => unknown>;

/** The object that holds the dispatcher and its key there, in React 19 and in React 18. */
function findSlot(): [holder: unknown, key: string] {
  const inside = (name: string): { ReactCurrentDispatcher?: unknown } | undefined =>
    Reflect.get(React, name);
  const client = inside('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  const secret = inside('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED');
  return client ? [client, 'H'] : [secret?.ReactCurrentDispatcher, 'current'];
}

export function followDispatcher(tracker: Tracker, wrappers: HookWrappers): void {
  const [holder, key] = findSlot();
  const descriptor = isObject(holder) && Object.getOwnPropertyDescriptor(holder, key);
  // An accessor is that of another copy of the library, or of a tool that we must not displace.
  if (!descriptor || !descriptor.configurable || !descriptor.writable) return;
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
      if (tracker.enterComponent(null, () => next.isOver())) (flush = next).start(new Error());
    }
  }

  Object.defineProperty(holder, key, { get: () => current, set });
  set(descriptor.value);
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
