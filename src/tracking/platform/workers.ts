import { addOwnListener, EventTarget, Reflect, WeakMap } from '../../built-ins.js';
import { findBoundary } from '../../routing/tree.js';
import { ownerOfWork } from '../ownership/inheritance.js';
import { elementOf, type Owner } from '../ownership/owner.js';
import { enter } from '../ownership/scope.js';
import { apply, globalNamed, patch, patchClass } from '../patch.js';

const owners = new WeakMap<object, Owner>();

/** What a Worker throws is the error of the owner that started it. */
export function wrapWorkers(): void {
  // A page's `function Worker() {}` or a test's stand-in may have taken the name.
  const prototype: unknown = globalNamed('Worker')?.prototype;
  if (!(prototype instanceof EventTarget)) return;

  patchClass('Worker', (Worker, args, newTarget) => {
    const worker: Worker = Reflect.construct(Worker, args, newTarget);
    const owner = ownerOfWork();
    if (owner) {
      owners.set(worker, owner);
      addOwnListener.call(worker, 'error', onError);
    }
    return worker;
  });

  // A library may start one Worker for its first caller, and then give it everybody's jobs.
  patch(prototype, 'postMessage', (post, worker: Worker, args) => {
    const owner = owners.get(worker);
    if (owner && boundaryOf(owner) !== boundaryOf(ownerOfWork())) owners.delete(worker);
    return apply(post, worker, args);
  });
}

const boundaryOf = (owner: Owner | undefined): Element | null => findBoundary(elementOf(owner));

/** Unless a listener cancels this event, the browser goes on to report the error to the window. */
function onError(this: Worker, event: Event): void {
  // A Worker that could not be loaded fires a bare event, and nothing is reported.
  if (!event.isTrusted || !('message' in event)) return;
  const owner = owners.get(this);
  let isReported = false;
  enter({
    role: 'span',
    source: 'callback',
    isOver: () => isReported || event.defaultPrevented,
    blame() {
      isReported = true;
      return { owner, source: 'callback' };
    },
  });
}
