import { Error, isChromium, Object, Reflect, Set, WeakMap, WeakSet } from '../../dom/built-ins.js';
import { isObject, readText } from '../../dom/thrown-value.js';
import { usesOf } from '../trail/promises.js';
import type { Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';
import type { Wait } from './wait.js';

const passages = new WeakMap<object, Set<Step | undefined>>();

/** The awaits that `error` has come through, the outermost last. `undefined` stands for the page's. */
export const passageOf = (error: unknown): (Step | undefined)[] => [
  ...(passages.get(error as object) ?? []),
];

/** Errors that went to two callers at once. They have no one chain of callers. */
const forked = new WeakSet<object>();

/** Call as the rejection of `promise` reaches an `await`. */
export function notePassing(error: unknown, promise: object, { step, site }: Wait): void {
  if (!isObject(error)) return;
  const passage = passages.get(error) ?? new Set();
  passage.delete(step);
  passages.set(error, passage.add(step));
  if (usesOf(promise) > 1) forked.add(error);
  if (isChromium && site && !forked.has(error)) addAsyncLine(error, site);
}

/**
 * Chromium names the callers that await in an Error's stack, but only through promises with one
 * reaction, and ours is a second. So we write the line that it would have.
 */
function addAsyncLine(error: object, { label, url, place }: StackFrame): void {
  const stack = readText(error, 'stack');
  // A function that was on the stack when the Error was made is named already.
  const start = label ? `${label} (${url}:` : place.replace(COLUMN, '');
  if (!stack || stack.includes(` ${start}`) || !(error instanceof Error) || Object.isFrozen(error))
    return;
  Reflect.set(error, 'stack', `${stack}\n    at async ${label ? `${label} (${place})` : place}`);
}

const COLUMN = /\d+$/;
