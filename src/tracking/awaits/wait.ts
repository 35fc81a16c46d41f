import { isWebKit } from '../../dom/built-ins.js';
import { readStack } from '../trail/frames.js';
import { stepFrom } from '../trail/note.js';
import { isBare } from '../trail/promises.js';
import type { Scope } from '../trail/scope.js';
import { parseFrames } from '../trail/stack.js';
import { take, type Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';

/** One `await`. */
export interface Wait {
  /** Unset for the page. */
  step?: Step;
  /** The frame of the function that awaits, if it is known. */
  site?: StackFrame;
  /** It was followed late, and may have resumed long before. */
  isOld?: boolean;
  /** Its function resumed and got to its next `await`. */
  hasGoneOn?: boolean;
}

/** `trace` is made by the getter, whose own frame is left out. */
export const framesOf = (trace: Error): StackFrame[] =>
  parseFrames(readStack(trace).ownCode).slice(1);

/** Notes an `await` in `scope`. If that scope is the code after an earlier one, that one is `resumed`. */
export function ownersWait(promise: object, scope: Scope, resumed?: Wait, trace?: Error): Wait {
  const frames = trace && framesOf(trace);
  // WebKit leaves out a function that has been resumed, unless another's frame is above it.
  const isLeftOut = isWebKit && frames?.length === 0;
  const site = isLeftOut ? resumed?.site : frames?.[0];
  if (resumed && frames && frames.length <= (isWebKit ? 0 : 1)) resumed.hasGoneOn = true;
  const facts = { api: 'await', text: frames?.[0]?.place ?? '', frames, isPause: isBare(promise) };
  return { site, step: take(stepFrom(scope, facts)) };
}
