import { Object, Proxy, Reflect, WeakMap } from '../../dom/built-ins.js';
import type { Callable } from '../trail/step.js';
import { isLocalFunction, track } from '../wrapping/calls.js';
import { ownerOfTarget, listenerCall, noteListener } from '../wrapping/listener-calls.js';
import { globalNamed } from '../wrapping/patch.js';
import { reportable } from './reporting.js';

/** The kinds of event target that widgets use. MessagePort is left out: schedulers are made of it. */
export const TARGET_CLASSES = [
  'Element',
  'HTMLElement',
  'HTMLBodyElement',
  'SVGElement',
  'MathMLElement',
  'Document',
  'XMLHttpRequest',
  'XMLHttpRequestEventTarget',
  'WebSocket',
  'EventSource',
  'Worker',
  'BroadcastChannel',
  'FileReader',
  'MediaQueryList',
  'IDBRequest',
  'IDBOpenDBRequest',
  'IDBTransaction',
];

const originals = new WeakMap<object, Callable>();

/** Wraps what is assigned to `on*` properties, which still give back what they were given. */
export function wrapHandlers(): void {
  for (const prototype of [
    window,
    ...TARGET_CLASSES.map((name) => globalNamed(name)?.prototype ?? {}),
  ]) {
    for (const key of Object.keys(prototype))
      if (key.startsWith('on')) wrapProperty(prototype, key);
  }
}

function wrapProperty(prototype: object, key: string): void {
  const { get, set } = Object.getOwnPropertyDescriptor(prototype, key)!;
  if (!get || !set) return;
  Reflect.defineProperty(prototype, key, {
    get: new Proxy(get, GETTER),
    set: new Proxy(set, SETTER),
  });
}

const GETTER: ProxyHandler<Callable> = {
  apply(get, self) {
    const handler = get.call(self);
    return originals.get(handler) ?? handler;
  },
};

const SETTER: ProxyHandler<Callable> = {
  apply(set, self: EventTarget | undefined, [handler]) {
    // The setter is called "set onload".
    const key = set.name.slice('set '.length);
    set.call(self, isLocalFunction(handler) ? wrap(handler, self ?? window, key) : handler);
  },
};

function wrap(handler: Callable, target: EventTarget, key: string): Callable {
  const type = key.slice('on'.length);
  const step = ownerOfTarget(target) ? undefined : noteListener(key, target, type, handler);
  const wrapper = track((self: EventTarget | undefined, [event]: [Event]) =>
    reportable(listenerCall(self ?? window, event, handler, self, () => step)),
  );
  originals.set(wrapper, handler);
  return wrapper;
}
