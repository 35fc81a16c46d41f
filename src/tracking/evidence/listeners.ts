import { isElement, treeParentOf } from '../../routing/tree.js';
import { frameworkScope, learnListener, styleOf, type ListenerStyle } from '../frameworks.js';
import { elementOf, ownerOf, withoutRetry, type Owner } from '../owner.js';
import { apply, patch, type Callable } from '../patch.js';
import { runReported } from '../postponed.js';
import { currentOwner, type Scope } from '../scope.js';
import { isSharedByZone } from '../zone.js';
import { noteHeard } from './in-flight.js';

/** Who added a listener to a target that has no place in the page. */
interface Registration {
  owner?: Owner;
  options?: AddEventListenerOptions;
}

const wrappers = new WeakMap<object, Callable>();
const registrations = new WeakMap<object, WeakMap<object, Map<string, Registration>>>();

const isObject = (value: unknown): value is object => Object(value) === value;

/** `new Image()` and `new Audio()` load for whoever made them, as an XHR does. */
const isLoader = (element: Element): boolean =>
  /^(img|audio)$/.test(element.localName) && !element.parentNode;

// Listeners run often, and asking a node about itself is slow.
const holders = new WeakMap<EventTarget, Owner>();

/** The owner of every listener on `target`, whoever added it. */
function holderOf(target: EventTarget): Owner | undefined {
  let holder = holders.get(target);
  if (holder) return holder;
  const element = (target as Node).nodeType === 11 ? treeParentOf(target as Node) : target;
  if (!isElement(element) || isLoader(element)) return undefined;
  holders.set(target, (holder = ownerOf(element)));
  return holder;
}

/** The scope for a listener on `target`. `adder` is asked only if no element holds it. */
export function listenerScope(
  target: EventTarget,
  event: Event,
  adder: () => Owner | undefined,
): Scope {
  const holder = holderOf(target);
  noteHeard(target);
  return {
    owner: holder ?? withoutRetry(adder()),
    source: holder ? 'listener' : 'callback',
    event,
  };
}

/** One wrapper for each listener, so that the browser removes and deduplicates as before. */
function wrapperOf(listener: EventListenerOrEventListenerObject): Callable {
  let wrapper = wrappers.get(listener);
  if (wrapper) return wrapper;
  let style: ListenerStyle | undefined;
  wrapper = function (this: EventTarget | undefined, ...args: [Event]): unknown {
    const [event] = args;
    const target = this ?? window;
    const scope = listenerScope(target, event, () => takeAdder(target, listener, event.type));
    if (typeof listener !== 'function')
      return runReported(scope, listener.handleEvent, listener, args);
    style ??= styleOf(listener);
    return runReported(style ? frameworkScope(style, scope, target) : scope, listener, this, args);
  };
  wrappers.set(listener, wrapper);
  return wrapper;
}

function takeAdder(target: EventTarget, listener: object, type: string): Owner | undefined {
  const byType = registrations.get(target)?.get(listener);
  const registration = byType?.get(type);
  if (registration?.options?.once) byType!.delete(type);
  return registration?.owner;
}

function register(target: EventTarget, listener: object, type: string, added: Registration): void {
  const byListener = registrations.get(target) ?? new WeakMap();
  const byType: Map<string, Registration> = byListener.get(listener) ?? new Map();
  registrations.set(target, byListener.set(listener, byType));
  const known = byType.get(type);
  if (!known || known.options?.signal?.aborted) byType.set(type, added);
  // The browser keeps one listener for both, so it is neither's.
  else if (elementOf(known.owner) !== elementOf(added.owner)) known.owner = undefined;
}

export function trackListeners(): void {
  const { removeEventListener } = Node.prototype;

  patch(Node.prototype, 'addEventListener', (add, self: EventTarget | undefined, args) => {
    const [type, listener, options] = args as [string, EventListener, AddEventListenerOptions];
    if (isObject(listener)) {
      const target = self ?? window;
      // The page may have added this listener, unwrapped, before we loaded.
      removeEventListener.call(target, type, listener, options);
      learnListener(target, type, listener);
      if (!isElement(target) || isLoader(target)) {
        register(target, listener, type, {
          owner: isSharedByZone(target) ? undefined : currentOwner(),
          options,
        });
      }
      args[1] = wrapperOf(listener);
    }
    return apply(add, self, args);
  });

  patch(Node.prototype, 'removeEventListener', (remove, self: EventTarget | undefined, args) => {
    const [type, listener, options] = args as [string, EventListener, EventListenerOptions];
    const wrapper = wrappers.get(listener);
    if (wrapper) {
      remove.call(self, type, wrapper, options);
      registrations
        .get(self ?? window)
        ?.get(listener)
        ?.delete(type);
    }
    return apply(remove, self, args);
  });
}
