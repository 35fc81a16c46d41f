import { WeakRef } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import type { StackFrame } from '../verdict/facts.js';
import { noteCall, noteResumed } from './checkpoints.js';
import { follow } from './continuations.js';
import type { Wait } from './wait.js';

/*
 * A reaction of ours marks a promise as handled, and ends Chromium's async stacks there. So
 * while no owner's `await` is waiting, the page's get none. We only remember the latest, and
 * follow those once an owner starts to wait, since its code may then wake them.
 */

interface Kept extends Wait {
  promise: WeakRef<Promise<unknown>>;
  /** It is settled, so its function resumes within this task. */
  isBrief?: boolean;
}

const MOST_KEPT = 64;

/** Reading a stack is dear, so only the first awaits of a task get one. */
const TRACED = 16;

let kept: Kept[] = [];
let countInTask = 0;

/** The last awaits of a long loop, among them the one at which it stops. A WeakRef each would be slow. */
const UNTRACED = 32;
const untraced: Promise<unknown>[] = [];

let settled: object | undefined;

/** Call with what `Promise.resolve` gives for a plain value. */
export function noteSettled(promise: object): void {
  settled = promise;
}

export const wantsTrace = (): boolean => countInTask < TRACED;

export function keep(promise: Promise<unknown>, site?: StackFrame): void {
  if (!countInTask) later(endTask);
  if (wantsTrace())
    kept.push({ promise: new WeakRef(promise), site, isBrief: promise === settled });
  else untraced[countInTask % UNTRACED] = promise;
  countInTask++;
}

function weakenUntraced(): void {
  untraced.splice(0).forEach((promise) => kept.push({ promise: new WeakRef(promise) }));
}

function endTask(): void {
  weakenUntraced();
  kept = kept.filter(({ promise, isBrief }) => !isBrief && promise.deref()).slice(-MOST_KEPT);
  countInTask = 0;
}

/** Call as an owner's `await` starts. */
export function followKept(): void {
  if (!kept.length && !untraced.length) return;
  weakenUntraced();
  // What is settled by now has most likely resumed long ago, and must not count against every error.
  let isSettled = true;
  const onResume = (wait: Wait): void =>
    isSettled && !wait.site ? noteCall(undefined) : noteResumed({ ...wait, isOld: isSettled });
  for (const wait of kept.splice(0)) {
    const promise = wait.promise.deref();
    if (promise) follow(promise, wait, onResume);
  }
  soon(() => (isSettled = false));
}
