import {
  callAsListener,
  isNative,
  Map,
  Node,
  Set,
  sourceOf,
  String,
  WeakMap,
} from '../../built-ins.js';
import { libraries, type ListenerRule } from '../library.js';
import { isLocal, track } from '../ownership/calls.js';
import { currentGiver, type Giver } from '../ownership/heirs.js';
import { heirOfListener, holderOf, ownerAfterUse } from '../ownership/inheritance.js';
import { listenerCall } from '../ownership/listener-calls.js';
import { unwrap } from '../ownership/foreign-wrappers.js';
import { reportable } from '../ownership/postponed.js';
import type { Callable, Heir } from '../ownership/scope.js';
import { apply, patch } from '../patch.js';

/** Who added a listener to a target that has no place in the page, such as the window. */
interface Registration {
  giver?: Giver;
  /** Worked out from `giver` at the first event. */
  heir?: Heir;
  options?: AddEventListenerOptions;
}

const wrappers = new WeakMap<object, Callable>();
/** By target, then by listener, then by type. */
const registrations = new WeakMap<object, WeakMap<object, Map<string, Registration>>>();

export function wrapListeners(): void {
  // A listener from before the load is in the browser's list unwrapped, which takes a second
  // removal to find. If a library wrapped that function before us, it must not hear the extra call.
  const { removeEventListener } = Node.prototype;
  const added = isNative(removeEventListener) ? undefined : new AddedListeners();

  patch(Node.prototype, 'addEventListener', (add, self: EventTarget | undefined, args) => {
    const [type, listener, options] = args as [string, EventListener, AddEventListenerOptions];
    if (isLocal(listener)) {
      const target = self ?? window;
      if (added) added.add(target, type, listener);
      else removeEventListener.call(target, type, listener, options);
      for (const library of libraries) library.noteListener?.(target, type, listener);
      if (!holderOf(target)) {
        register(target, listener, type, {
          giver: isShared(target) ? undefined : currentGiver(),
          options,
        });
      }
      args[1] = wrapperOf(listener);
    }
    return apply(add, self, args);
  });

  patch(Node.prototype, 'removeEventListener', (remove, self: EventTarget | undefined, args) => {
    const [type, listener, options] = args as [string, EventListener, EventListenerOptions];
    const target = self ?? window;
    const wrapper = wrappers.get(listener);
    if (wrapper && (!added || added.has(target, type, listener))) {
      if (!added) remove.call(self, type, listener, options);
      registrations.get(target)?.get(listener)?.delete(type);
      args[1] = wrapper;
    }
    return apply(remove, self, args);
  });
}

/** Where each listener has been added since the load. */
class AddedListeners {
  readonly #types = new WeakMap<object, WeakMap<EventTarget, Set<string>>>();

  add(target: EventTarget, type: string, listener: object): void {
    const byTarget = this.#types.get(listener) ?? new WeakMap();
    this.#types.set(listener, byTarget);
    byTarget.set(target, (byTarget.get(target) ?? new Set()).add(String(type)));
  }

  has(target: EventTarget, type: string, listener: object): boolean {
    return !!this.#types.get(listener)?.get(target)?.has(String(type));
  }
}

// A loop, not a closure: a minifier may merge this with `wrapperOf`, which would then keep `target` alive.
function isShared(target: EventTarget): boolean {
  for (const library of libraries) if (library.sharesListenerOn?.(target)) return true;
  return false;
}

/** One wrapper for each listener, so that the browser removes and deduplicates as before. */
function wrapperOf(listener: EventListenerOrEventListenerObject): Callable {
  let wrapper = wrappers.get(listener);
  if (wrapper) return wrapper;
  let rules: ListenerRule[] | undefined;
  wrapper = track((self: EventTarget | undefined, [event]: [Event]) => {
    const target = self ?? window;
    const isFunction = typeof listener === 'function';
    const callback = isFunction ? listener : handlerOf(listener);
    const adder = (): Heir | undefined => takeAdder(target, listener, callback, event);
    let call = listenerCall(target, event, callback, isFunction ? self : listener, adder);
    if (!isFunction) return reportable(call);
    for (const rule of (rules ??= rulesFor(unwrap(listener)))) call = rule(call, target);
    return reportable(call);
  });
  wrappers.set(listener, wrapper);
  return wrapper;
}

/** Chromium passes over an object with no `handleEvent`, and other engines report it. Each may decide. */
function handlerOf(listener: EventListenerObject): Callable {
  const { handleEvent } = listener;
  return typeof handleEvent === 'function' ? handleEvent : () => callAsListener(listener);
}

function rulesFor(listener: Callable): ListenerRule[] {
  const source = sourceOf(listener);
  return libraries.flatMap((library) => library.recognise?.(listener, source) ?? []);
}

function register(target: EventTarget, listener: object, type: string, added: Registration): void {
  const byListener = registrations.get(target) ?? new WeakMap();
  const byType: Map<string, Registration> = byListener.get(listener) ?? new Map();
  registrations.set(target, byListener.set(listener, byType));
  const known = byType.get(type);
  if (!known || known.options?.signal?.aborted) byType.set(type, added);
  // The browser keeps one listener for both callers.
  else if (!ownerAfterUse(known.giver?.owner, added.giver?.owner)) known.giver = undefined;
}

function takeAdder(
  target: EventTarget,
  listener: object,
  callback: Callable,
  event: Event,
): Heir | undefined {
  const byType = registrations.get(target)?.get(listener);
  const registration = byType?.get(event.type);
  const isOnce = registration?.options?.once;
  if (isOnce) byType!.delete(event.type);
  if (!registration?.giver) return undefined;
  return (registration.heir ??= heirOfListener(
    registration.giver,
    callback,
    target,
    event,
    isOnce,
  ));
}
