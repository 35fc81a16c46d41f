import type { ComponentCall, ListenerClaim } from '../routing/tracker.js';
import { isStandIn } from '../routing/tree.js';
import { libraries } from './library.js';
import { elementOf, ownerOf, type Owner } from './trail/owner.js';
import { enter, lastScope } from './trail/scope.js';
import type { Callable } from './trail/step.js';
import { callOf, run } from './wrapping/calls.js';
import { givenTo } from './wrapping/listener-calls.js';
import { checkForMonitors } from './wrapping/monitors.js';

/*
 * How an adapter, which knows a framework's components, says whose code is running.
 */

const toOwner = (element: Element | null): Owner | undefined =>
  element ? ownerOf(element) : undefined;

export function runComponent(call: ComponentCall): unknown {
  const { owner, source, callback, self, event, args = [] } = call;
  return run(callOf(toOwner(owner), source, callback as Callable, self, undefined, event), args);
}

export function enterComponent(element: Element | null, isOver: () => boolean): boolean {
  // This is asked for at each render, and most renders have no owner to set aside.
  if (!element && !lastScope()?.owner) return false;
  const owner = toOwner(element);
  checkForMonitors();
  enter({ role: 'span', owner, source: 'callback', isOver, blame: () => undefined });
  return true;
}

export function claimListeners(claim: ListenerClaim): void {
  libraries.push({
    recognise: (listener) => (call) => {
      const holder = call.source === 'listener' && elementOf(call.owner);
      const element =
        holder && !isStandIn(holder) ? claim(holder, call.event!, listener) : undefined;
      return element === undefined ? call : givenTo(toOwner(element), call);
    },
  });
}
