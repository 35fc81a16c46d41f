import type { ComponentCall, ListenerClaim } from '../routing/tracker.js';
import { isStandIn } from '../routing/tree.js';
import { libraries } from './library.js';
import { run } from './ownership/calls.js';
import { elementOf, ownerOf, type Owner } from './ownership/owner.js';
import { enter, lastScope, type Callable } from './ownership/scope.js';

/*
 * How an adapter, which knows a framework's components, says whose code is running.
 */

const toOwner = (element: Element | null): Owner | undefined =>
  element ? ownerOf(element) : undefined;

export function runComponent(call: ComponentCall): unknown {
  const { owner, source, callback, self, event, args = [] } = call;
  return run(
    { role: 'call', owner: toOwner(owner), source, callback: callback as Callable, self, event },
    args,
  );
}

export function enterComponent(element: Element | null, isOver: () => boolean): boolean {
  // This is asked for at each render, and most renders have no owner to set aside.
  if (!element && !lastScope()?.owner) return false;
  const owner = toOwner(element);
  enter({ role: 'span', owner, source: 'callback', isOver, blame: () => undefined });
  return true;
}

export function claimListeners(claim: ListenerClaim): void {
  libraries.push({
    recognise: (listener) => (call) => {
      const holder = call.source === 'listener' && elementOf(call.owner);
      const element =
        holder && !isStandIn(holder) ? claim(holder, call.event!, listener) : undefined;
      return element === undefined ? call : { ...call, owner: toOwner(element) };
    },
  });
}
