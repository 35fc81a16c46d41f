import { addOwnListener, EventTarget, Reflect, WeakMap } from '../../dom/built-ins.js';
import { noteWork, ownedScope } from '../trail/note.js';
import { destinationOf } from '../trail/owner.js';
import { enter } from '../trail/scope.js';
import type { Step } from '../trail/step.js';
import { apply, globalNamed, patch, patchClass } from '../wrapping/patch.js';

const steps = new WeakMap<object, Step>();

/** What a Worker throws is the error of the owner that started it. */
export function wrapWorkers(): void {
  // A page's `function Worker() {}` or a test's mock may have taken the name.
  const prototype: unknown = globalNamed('Worker')?.prototype;
  if (!(prototype instanceof EventTarget)) return;

  patchClass('Worker', (Worker, args, newTarget) => {
    const worker: Worker = Reflect.construct(Worker, args, newTarget);
    const step = noteWork('new Worker');
    if (step) {
      steps.set(worker, step);
      addOwnListener.call(worker, 'error', onError);
    }
    return worker;
  });

  // A library may start one Worker for its first caller, and then give it everybody's jobs.
  patch(prototype, 'postMessage', (post, worker: Worker, args) => {
    const step = steps.get(worker);
    if (step) step.isShared ||= destinationOf(step.owner) !== destinationOf(ownedScope()?.owner);
    return apply(post, worker, args);
  });
}

/** Unless a listener cancels this event, the browser goes on to report the error to the window. */
function onError(this: Worker, event: Event): void {
  // A Worker that could not be loaded fires a bare event, and nothing is reported.
  if (!event.isTrusted || !('message' in event)) return;
  const step = steps.get(this)!;
  let isReported = false;
  enter({
    role: 'unwrapped',
    source: 'callback',
    isOver: () => isReported || event.defaultPrevented,
    suspect() {
      isReported = true;
      return { owner: step.owner, step, source: 'callback' };
    },
  });
}
