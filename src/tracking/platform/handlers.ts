import { Object, Reflect, WeakMap } from '../../built-ins.js';
import { isLocalFunction, track } from '../ownership/calls.js';
import { currentGiver } from '../ownership/heirs.js';
import { heirOfListener } from '../ownership/inheritance.js';
import { listenerCall } from '../ownership/listener-calls.js';
import { reportable } from '../ownership/postponed.js';
import type { Callable, Heir } from '../ownership/scope.js';
import { globalNamed } from '../patch.js';

// MessagePort is left out: it is what schedulers are made of.
const CLASSES = [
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
  for (const holder of [window, ...CLASSES.map((name) => globalNamed(name)?.prototype ?? {})]) {
    for (const key of Object.keys(holder)) if (key.startsWith('on')) wrapProperty(holder, key);
  }
}

function wrapProperty(holder: object, key: string): void {
  const { get, set } = Object.getOwnPropertyDescriptor(holder, key)!;
  if (!get || !set) return;
  Reflect.defineProperty(holder, key, {
    get(this: unknown): unknown {
      const handler = get.call(this);
      return originals.get(handler) ?? handler;
    },
    set(this: unknown, handler: unknown): void {
      set.call(this, isLocalFunction(handler) ? wrap(handler) : handler);
    },
  });
}

function wrap(handler: Callable): Callable {
  const giver = currentGiver();
  let heir: Heir | undefined;
  const wrapper = track((self: EventTarget | undefined, [event]: [Event]) => {
    const target = self ?? window;
    const adder = (): Heir | undefined => (heir ??= heirOfListener(giver, handler, target, event));
    return reportable(listenerCall(target, event, handler, self, adder));
  });
  originals.set(wrapper, handler);
  return wrapper;
}
