import { callAsListener, EventTarget, isBrowser, isNative, Map } from '../../dom/built-ins.js';
import { Node, Object, String, WeakMap } from '../../dom/built-ins.js';
import { noteReactListener } from '../libraries/react.js';
import { rulesFor } from '../libraries/signs.js';
import { isZoneOnTop } from '../libraries/zone.js';
import { elementOf } from '../trail/owner.js';
import { unwrap, type Callable, type Step } from '../trail/step.js';
import { isLocal, track } from '../wrapping/calls.js';
import { listenerCall, noteListener, ownerOfTarget } from '../wrapping/listener-calls.js';
import type { ListenerRule } from '../wrapping/listener-calls.js';
import { patchUnderMonitors } from '../wrapping/monitors.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';
import { noteLegacyListener } from './events.js';
import { TARGET_CLASSES } from './handlers.js';
import { reportable } from './reporting.js';

/** Who added a listener to a target that has no place in the page, such as the window. */
interface Registration {
  step?: Step;
  options?: AddEventListenerOptions;
}

const wrappers = new WeakMap<object, Callable>();
/** By target, then by listener, then by type. A listener that has been removed keeps its type. */
const registrations = new WeakMap<object, WeakMap<object, ByType>>();
type ByType = Map<string, Registration | undefined>;

/** An object that has, or inherits, the methods of an event target. */
type Methods = Record<'addEventListener' | 'removeEventListener', Callable>;

/**
 * A tool that loaded before us may have put its own `key` on `Element.prototype`, say, with
 * the browser's function inside. Calls through that would never reach `EventTarget.prototype`.
 */
function overridesOf(key: keyof Methods): Methods[] {
  const classes = ['Window', 'Node', 'ShadowRoot', ...TARGET_CLASSES];
  return [window, document, ...classes.map((name) => globalNamed(name)?.prototype)].filter(
    (each) => isBrowser && each instanceof EventTarget && Object.hasOwn(each, key),
  );
}

export function wrapListeners(): void {
  const removers = [Node.prototype, ...overridesOf('removeEventListener')];
  // A listener from before the load is in the browser's list unwrapped, which takes a second
  // removal to find. If a library wrapped that function before us, it must not hear the extra call.
  const canRemove = removers.every((each) => isNative(each.removeEventListener));
  const { removeEventListener } = Node.prototype;

  /** An override may call our wrapper on `EventTarget.prototype`, which must not wrap this again. */
  let passedOn: unknown;

  function onAdd(add: Callable, self: EventTarget, args: unknown[], isKnown: boolean): unknown {
    const [type, listener, options] = args as [string, EventListener, AddEventListenerOptions];
    if (isLocal(listener) && listener !== passedOn) {
      const target = self ?? window;
      if (canRemove) removeEventListener.call(target, type, listener, options);
      noteLegacyListener(target, type);
      noteReactListener(target, type, listener);
      if (!ownerOfTarget(target)) {
        const isOwned = isKnown && (!isZoneOnTop() || (target !== window && target !== document));
        const step = isOwned
          ? noteListener('addEventListener', target, String(type), listener, options?.once)
          : undefined;
        register(target, listener, String(type), { step, options });
      } else if (!canRemove) {
        register(target, listener, String(type), {});
      }
      args[1] = passedOn = wrapperOf(listener);
    }
    try {
      return apply(add, self, args);
    } finally {
      passedOn = undefined;
    }
  }

  function onRemove(remove: Callable, self: EventTarget | undefined, args: unknown[]): unknown {
    const [type, listener, options] = args as [string, EventListener, EventListenerOptions];
    const wrapper = wrappers.get(listener);
    const byType = registrations.get(self ?? window)?.get(listener);
    if (wrapper && (canRemove || byType?.has(String(type)))) {
      if (canRemove) remove.call(self, type, listener, options);
      byType?.set(String(type), undefined);
      args[1] = wrapper;
    }
    return apply(remove, self, args);
  }

  for (const target of [EventTarget.prototype, ...overridesOf('addEventListener')]) {
    const current = (): Callable => target.addEventListener;
    const canLook = (): boolean => !isZoneOnTop();
    patchUnderMonitors({ target, key: 'addEventListener', current, index: 1, canLook }, onAdd);
  }
  for (const target of removers) patch(target, 'removeEventListener', onRemove);
}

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
    const call = listenerCall(target, event, callback, isFunction ? self : listener, takeStep);
    if (isFunction) for (const rule of (rules ??= rulesFor(unwrap(listener)))) rule(call, target);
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
