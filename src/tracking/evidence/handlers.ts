import { globalNamed, type Callable } from '../patch.js';
import { runReported } from '../postponed.js';
import { currentOwner } from '../scope.js';
import { listenerScope } from './listeners.js';

// MessagePort is left out: it is what schedulers are made of.
const CLASSES =
  'Element HTMLElement HTMLBodyElement SVGElement MathMLElement Document XMLHttpRequest XMLHttpRequestEventTarget WebSocket EventSource Worker BroadcastChannel FileReader MediaQueryList IDBRequest IDBOpenDBRequest IDBTransaction';

const originals = new WeakMap<object, Callable>();

/** Wraps what is assigned to `on*` properties, which still give back what they were given. */
export function trackHandlers(): void {
  for (const holder of [
    window,
    ...CLASSES.split(' ').map((name) => globalNamed(name)?.prototype ?? {}),
  ]) {
    for (const key of Object.keys(holder)) {
      const { get, set } =
        (key.startsWith('on') && Object.getOwnPropertyDescriptor(holder, key)) || {};
      if (!get || !set) continue;
      Reflect.defineProperty(holder, key, {
        get(this: unknown): unknown {
          const handler = get.call(this);
          return originals.get(handler) ?? handler;
        },
        set(this: unknown, handler: unknown): void {
          set.call(this, typeof handler === 'function' ? wrap(handler as Callable) : handler);
        },
      });
    }
  }
}

function wrap(handler: Callable): Callable {
  const adder = currentOwner();
  function wrapper(this: EventTarget | undefined, ...args: [Event]): unknown {
    return runReported(
      listenerScope(this ?? window, args[0], () => adder),
      handler,
      this,
      args,
    );
  }
  originals.set(wrapper, handler);
  return wrapper;
}
