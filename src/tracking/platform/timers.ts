import { Object } from '../../built-ins.js';
import { bind, isLocalFunction } from '../ownership/calls.js';
import { heirOfLoop, heirOfMicrotask, heirOfTimeout } from '../ownership/inheritance.js';
import { apply, patch } from '../patch.js';

const TIMERS = {
  setTimeout: heirOfTimeout,
  setInterval: heirOfLoop,
  requestAnimationFrame: heirOfLoop,
  requestIdleCallback: heirOfLoop,
  queueMicrotask: heirOfMicrotask,
};

export function wrapTimers(): void {
  for (const [name, inherit] of Object.entries(TIMERS)) {
    patch(globalThis, name, (schedule, self, args) => {
      const [callback, delay] = args;
      if (isLocalFunction(callback)) {
        args[0] = bind(callback, inherit(callback, name, delay), 'callback');
      }
      return apply(schedule, self, args);
    });
  }
}
