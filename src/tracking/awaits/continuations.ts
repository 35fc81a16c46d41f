import { isWebKit, WeakRef } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import { stepFrom } from '../trail/note.js';
import { isBare, noteUse } from '../trail/promises.js';
import { beforeNextScope, close, never, noSuspect, open, runDueJob } from '../trail/scope.js';
import type { Scope, Unwrapped } from '../trail/scope.js';
import { take } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';
import { noteCall, noteResumed, noteWaiting, noteWaitingOver, type Wait } from './checkpoints.js';
import { notePassing } from './passing.js';
import { addReaction } from './reactions.js';

/*
 * The code after an `await` is called its continuation. The engine runs it as a reaction to
 * the awaited promise, and reactions run in the order in which they were added. So a reaction
 * that we add just before the engine's opens the owner's scope, and one just after closes it.
 * To follow an `await` is to add such a reaction.
 */

let running: (Unwrapped & { wait: Wait }) | undefined;

export const isContinuation = (scope: Scope): boolean => scope === running;

function endContinuation(): void {
  if (running) close(running);
  running = undefined;
}

function resume(wait: Wait): void {
  endContinuation();
  noteResumed(wait);
  const { step } = wait;
  if (!step) return;
  // We had given this one up, so the page's awaits have only been remembered since.
  if (!noteWaitingOver(wait)) followRemembered();
  const { owner, navigation } = step;
  running = {
    role: 'unwrapped',
    source: 'promise',
    isTask: true,
    isOver: never,
    suspect: noSuspect,
    owner,
    step,
    navigation,
    wait,
  };
  open(running);
}

/** Calls `onResume` when `promise` settles. Gives false for an object that only looks like a promise. */
function follow(promise: Promise<unknown>, wait: Wait, onResume = resume): boolean {
  try {
    addReaction(
      promise,
      () => onResume(wait),
      (error) => {
        noteUse(promise);
        notePassing(error, promise, wait);
        onResume(wait);
      },
    );
    return true;
  } catch {
    return false;
  }
}

/** A child may wake the page's code, whose failure must not be taken for the child's. */
export const followPagesAwait = (promise: Promise<unknown>, site?: StackFrame): boolean =>
  follow(promise, { site });

/** `frames` are the function that awaits and its callers, if we took a stack trace. */
export function followOwnersAwait(
  promise: Promise<unknown>,
  scope: Scope,
  frames?: StackFrame[],
): void {
  followRemembered();
  /** Set if this `await` stands in the continuation of an earlier one. */
  const earlier = scope === running ? running.wait : undefined;
  // A resumed function has no caller, so it is alone on the stack. WebKit even leaves that frame out.
  const isSameFunction = frames && frames.length <= (isWebKit ? 0 : 1);
  if (earlier && isSameFunction) earlier.hasGoneOn = true;
  const site = isWebKit && isSameFunction ? earlier?.site : frames?.[0];
  const text = frames?.[0]?.location ?? '';
  const step = take(stepFrom(scope, { api: 'await', text, frames, isPause: isBare(promise) }));
  const wait = { site, step };

  if (!follow(promise, wait)) return;
  noteWaiting(wait, frames || !earlier ? promise : undefined);
  // The engine adds its reaction once the getter has returned, so the one that closes has to wait.
  beforeNextScope(() => addReaction(promise, endContinuation, endContinuation));
  // A call or a continuation is about to close, which runs that job. We do not see the end of a script.
  if (scope.role !== 'call' && !earlier) soon(runDueJob);
}

/*
 * A reaction of ours makes a promise count as handled, and ends Chromium's async stacks there. So
 * while no owner's `await` is waiting, the page's get none. We only remember the latest, and
 * follow those once an owner starts to wait, since its code may then wake them.
 */

interface Remembered extends Wait {
  promise: WeakRef<Promise<unknown>>;
  /** It is settled, so its function resumes within this task. */
  isBrief?: boolean;
}

const MOST_REMEMBERED = 64;

/** Reading a stack is slow, so only the first of these awaits in a task get one. */
const MOST_TRACED = 16;

/** Of the later awaits in a task we hold this many, among them the one at which a long loop stops. */
const MOST_UNTRACED = 32;

let remembered: Remembered[] = [];
let countInTask = 0;

/** Held strongly until the task ends, since a WeakRef for each would be slow. */
const untraced: Promise<unknown>[] = [];

let lastSettled: object | undefined;

/** Call with what `Promise.resolve` gives for a plain value. */
export function noteSettled(promise: object): void {
  lastSettled = promise;
}

export const wantsTrace = (): boolean => countInTask < MOST_TRACED;

export function remember(promise: Promise<unknown>, site?: StackFrame): void {
  if (!countInTask) later(endTask);
  if (wantsTrace())
    remembered.push({ promise: new WeakRef(promise), site, isBrief: promise === lastSettled });
  else untraced[countInTask % MOST_UNTRACED] = promise;
  countInTask++;
}

function weakenUntraced(): void {
  untraced.splice(0).forEach((promise) => remembered.push({ promise: new WeakRef(promise) }));
}

function endTask(): void {
  weakenUntraced();
  remembered = remembered
    .filter(({ promise, isBrief }) => !isBrief && promise.deref())
    .slice(-MOST_REMEMBERED);
  countInTask = 0;
}

function followRemembered(): void {
  if (!remembered.length && !untraced.length) return;
  weakenUntraced();
  // A promise that is settled by now calls our reaction at once, though its function has most likely
  // resumed long ago. If we noted that as any other resumption, it would contest every error.
  let isOld = true;
  const onResume = (wait: Wait): void =>
    isOld && !wait.site ? noteCall(undefined) : noteResumed({ ...wait, isOld });
  for (const wait of remembered.splice(0)) {
    const promise = wait.promise.deref();
    if (promise) follow(promise, wait, onResume);
  }
  soon(() => (isOld = false));
}
