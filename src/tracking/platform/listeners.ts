import {
  callAsListener,
  EventTarget,
  isNative,
  Map,
  Node,
  sourceOf,
  String,
  WeakMap,
} from '../../dom/built-ins.js';
import { askLibraries, libraries, type ListenerRule } from '../library.js';
import { elementOf } from '../trail/owner.js';
import { unwrap, type Callable, type Step } from '../trail/step.js';
import { isLocal, track } from '../wrapping/calls.js';
import { holderOf, listenerCall, noteListener } from '../wrapping/listener-calls.js';
import { patchUnderMonitors } from '../wrapping/monitors.js';
import { reportable } from '../wrapping/postponed.js';
import { apply, patch } from '../wrapping/patch.js';

/** Who added a listener to a target that has no place in the page, such as the window. */
interface Registration {
  step?: Step;
  options?: AddEventListenerOptions;
}

const wrappers = new WeakMap<object, Callable>();
/** By target, then by listener, then by type. A listener that has been removed keeps its type. */
const registrations = new WeakMap<object, WeakMap<object, ByType>>();
type ByType = Map<string, Registration | undefined>;

export function wrapListeners(): void {
  // A listener from before the load is in the browser's list unwrapped, which takes a second
  // removal to find. If a library wrapped that function before us, it must not hear the extra call.
  const { removeEventListener } = Node.prototype;
  const canRemove = isNative(removeEventListener);

  function onAdd(add: Callable, self: EventTarget, args: unknown[], isKnown: boolean): unknown {
    const [type, listener, options] = args as [string, EventListener, AddEventListenerOptions];
    if (isLocal(listener)) {
      const target = self ?? window;
      if (canRemove) removeEventListener.call(target, type, listener, options);
      for (const library of libraries) library.noteListener?.(target, type, listener);
      if (!holderOf(target)) {
        const isOwned =
          isKnown && (hasOwnListeners() || (target !== window && target !== document));
        const step = isOwned
          ? noteListener('addEventListener', target, String(type), listener, options?.once)
          : undefined;
        register(target, listener, String(type), { step, options });
      } else if (!canRemove) {
        register(target, listener, String(type), {});
      }
      args[1] = wrapperOf(listener);
    }
    return apply(add, self, args);
  }
  const holder = EventTarget.prototype;
  const current = (): Callable => holder.addEventListener;
  patchUnderMonitors(
    { holder, key: 'addEventListener', current, index: 1, canLook: hasOwnListeners },
    onAdd,
  );

  patch(Node.prototype, 'removeEventListener', (remove, self: EventTarget | undefined, args) => {
    const [type, listener, options] = args as [string, EventListener, EventListenerOptions];
    const wrapper = wrappers.get(listener);
    const byType = registrations.get(self ?? window)?.get(listener);
    if (wrapper && (canRemove || byType?.has(String(type)))) {
      if (canRemove) remove.call(self, type, listener, options);
      byType?.set(String(type), undefined);
      args[1] = wrapper;
    }
    return apply(remove, self, args);
  });
}

const hasOwnListeners = (): boolean => !askLibraries((library) => library.sharesListeners?.());

/** One wrapper for each listener, so that the browser removes and deduplicates as before. */
function wrapperOf(listener: EventListenerOrEventListenerObject): Callable {
  let wrapper = wrappers.get(listener);
  if (wrapper) return wrapper;
  let rules: ListenerRule[] | undefined;
  const takeStep = (target: EventTarget, { type }: Event): Step | undefined => {
    const byType = registrations.get(target)?.get(listener);
    const registration = byType?.get(type);
    if (registration?.options?.once) byType!.set(type, undefined);
    return registration?.step;
  };
  wrapper = track((self: EventTarget | undefined, [event]: [Event]) => {
    const target = self ?? window;
    const isFunction = typeof listener === 'function';
    const callback = isFunction ? listener : handlerOf(listener);
    let call = listenerCall(target, event, callback, isFunction ? self : listener, takeStep);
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
  const byType: ByType = byListener.get(listener) ?? new Map();
  registrations.set(target, byListener.set(listener, byType));
  const known = byType.get(type);
  if (!known || known.options?.signal?.aborted) byType.set(type, added);
  // The browser keeps one listener for both callers.
  else if (known.step)
    known.step.isShared ||= elementOf(known.step.owner) !== elementOf(added.step?.owner);
}
