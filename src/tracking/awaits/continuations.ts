import { soon } from '../../dom/jobs.js';
import { noteUse } from '../trail/promises.js';
import { beforeNextScope, close, open, runDueJob, type Scope, type Span } from '../trail/scope.js';
import type { StackFrame } from '../verdict/facts.js';
import { noteResumed, noteWaiting } from './checkpoints.js';
import { notePassing } from './passage.js';
import { react } from './reactions.js';
import { ownersWait, type Wait } from './wait.js';

/*
 * The code after an `await` is called its continuation. The engine runs it as a reaction to
 * the awaited promise, and reactions run in the order in which they were attached. So a reaction
 * that we attach just before the engine's opens the owner's scope, and one just after closes it.
 */

let running: (Span & { wait: Wait }) | undefined;

export const isContinuation = (scope: Scope): boolean => scope === running;

function endContinuation(): void {
  if (running) close(running);
  running = undefined;
}

const never = (): boolean => false;
const nobody = (): undefined => undefined;

function resume(wait: Wait): void {
  endContinuation();
  noteResumed(wait);
  const { step } = wait;
  if (!step) return;
  const { owner, navigation } = step;
  running = {
    role: 'span',
    source: 'promise',
    isTask: true,
    isOver: never,
    blame: nobody,
    owner,
    step,
    navigation,
    wait,
  };
  open(running);
}

/** Calls `onResume` when `promise` settles. Gives false for an object that only looks like a promise. */
export function follow(promise: Promise<unknown>, wait: Wait, onResume = resume): boolean {
  try {
    react(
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

export function followOwnersAwait(promise: Promise<unknown>, scope: Scope, trace?: Error): void {
  const resumed = scope === running ? running.wait : undefined;
  if (!follow(promise, ownersWait(promise, scope, resumed, trace))) return;
  noteWaiting();
  beforeNextScope(() => react(promise, endContinuation, endContinuation));
  // A call or a continuation is about to close. We do not see the end of a script.
  if (scope.role !== 'call' && !resumed) soon(runDueJob);
}
