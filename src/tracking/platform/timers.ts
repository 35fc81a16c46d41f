import { Object } from '../../built-ins.js';
import { bind } from '../ownership/calls.js';
import { ownerOfMicrotask, ownerOfWork } from '../ownership/inheritance.js';
import { apply, patch } from '../patch.js';

const TIMERS = {
  setTimeout: ownerOfWork,
  setInterval: ownerOfWork,
  requestAnimationFrame: ownerOfWork,
  requestIdleCallback: ownerOfWork,
  queueMicrotask: ownerOfMicrotask,
};

export function wrapTimers(): void {
  for (const [name, inherit] of Object.entries(TIMERS)) {
    patch(globalThis, name, (schedule, self, args) => {
      if (args.length) args[0] = bind(args[0], inherit(), 'callback');
      return apply(schedule, self, args);
    });
  }
}
