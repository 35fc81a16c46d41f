import { Object } from '../../dom/built-ins.js';
import { noteCallback, ownedScope, stepFrom } from '../trail/note.js';
import { describe, type Callable, type Step } from '../trail/step.js';
import { isRestOfDelay } from '../verdict/early.js';
import { bind, isLocalFunction } from '../wrapping/calls.js';
import { patchUnderMonitors } from '../wrapping/monitors.js';
import { apply } from '../wrapping/patch.js';

const LOOPS = ['setInterval', 'requestAnimationFrame', 'requestIdleCallback'];

const TIMERS = {
  setTimeout: () => globalThis.setTimeout,
  setInterval: () => globalThis.setInterval,
  requestAnimationFrame: () => globalThis.requestAnimationFrame,
  requestIdleCallback: () => globalThis.requestIdleCallback,
  queueMicrotask: () => globalThis.queueMicrotask,
};

export function wrapTimers(): void {
  for (const [api, current] of Object.entries(TIMERS)) {
    patchUnderMonitors(
      { target: globalThis, key: api, current },
      (schedule, self, args, isKnown) => {
        const [callback, delay] = args;
        if (isLocalFunction(callback))
          args[0] = bind(callback, isKnown ? noteTimer(api, callback, delay) : undefined);
        return apply(schedule, self, args);
      },
    );
  }
}

function noteTimer(api: string, callback: Callable, delay: unknown): Step | undefined {
  const scope = ownedScope();
  if (!scope) return undefined;
  const step = stepFrom(scope, { api, delay, repeats: LOOPS.includes(api), ...describe(callback) });
  const { owner, from } = step;
  const { runs } = owner;
  // `runs` counts each time that the owner's code was entered, and this timer's call is one of those.
  // So a count that is higher still means that other code of the owner's ran, such as a keystroke's.
  if (isRestOfDelay(from!, step, runs > from!.runs! + 1)) return { ...from!, runs };
  step.runs = runs;
  return noteCallback(step);
}
