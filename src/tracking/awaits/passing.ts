import { Error, isChromium, Object, Reflect, Set, WeakMap } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { isObject, readText } from '../../dom/thrown-value.js';
import { usesOf } from '../trail/promises.js';
import type { Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';
import type { Wait } from './checkpoints.js';

/*
 * In `await fetch(url)`, a failed request's error passes through the `await` and goes on to reject
 * the function's own promise. Its stack does not show that, so we note each `await` that it passes.
 */

interface Passed {
  /** The outermost is last. `undefined` stands for an `await` of the page's. */
  steps: Set<Step | undefined>;
  /** The error went to two callers at once, so it has no one chain of callers. */
  isForked?: boolean;
  /** It has passed more awaits than are listed. */
  isIncomplete?: boolean;
}

/** A cache may keep a rejected promise for good, and each new card awaits it. We keep the latest. */
const MOST_STEPS = 16;

const passedByError = new WeakMap<object, Passed>();

/** The awaits that `error` has passed, if any. */
export const awaitsPassedBy = (error: unknown): Passed | undefined =>
  passedByError.get(error as object);

/** Call as the rejection of `promise` reaches an `await`. */
export function notePassing(error: unknown, promise: object, { step, site }: Wait): void {
  if (!isObject(error)) return;
  const passed = awaitsPassedBy(error) ?? { steps: new Set() };
  passedByError.set(error, passed);
  passed.steps.delete(step);
  // The reports of this checkpoint need the whole list, and come before the second of these tasks.
  if (passed.steps.add(step).size === MOST_STEPS + 1) later(() => later(() => shorten(passed)));
  passed.isForked ||= usesOf(promise) > 1;
  if (isChromium && site && !passed.isForked) addAsyncLine(error, site);
}

function shorten(passed: Passed): void {
  passed.steps = new Set([...passed.steps].slice(-MOST_STEPS));
  passed.isIncomplete = true;
}

const COLUMN = /\d+$/;

/**
 * Chromium names the callers that await in an Error's stack, but only through promises with one
 * reaction, and ours is a second. So we write the line that it would have.
 */
function addAsyncLine(error: object, { label, url, location }: StackFrame): void {
  const stack = readText(error, 'stack');
  // A function that was on the stack when the Error was made is named already.
  const start = label ? `${label} (${url}:` : location.replace(COLUMN, '');
  if (!stack || stack.includes(` ${start}`) || !(error instanceof Error) || Object.isFrozen(error))
    return;
  const line = label ? `${label} (${location})` : location;
  Reflect.set(error, 'stack', `${stack}\n    at async ${line}`);
}
