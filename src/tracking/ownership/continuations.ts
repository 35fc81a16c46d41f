import { Set, WeakMap } from '../../built-ins.js';
import { soon } from '../../defer.js';
import { isObject } from '../../routing/thrown-value.js';
import { noteResumed, noteWaiting } from './checkpoints.js';
import type { Owner } from './owner.js';
import { noteUse } from './promise-owners.js';
import { react } from './reactions.js';
import { beforeNextScope, close, open, runDueJob, type Scope, type Span } from './scope.js';
import type { Wait } from './waits.js';

/*
 * The code after an `await` is called its continuation. The engine runs it as a reaction to
 * the awaited promise, and reactions run in the order in which they were attached. So a reaction
 * that we attach just before the engine's opens the owner's scope, and one just after closes it.
 */

interface Continuation extends Span {
  wait: Wait;
}

let running: Continuation | undefined;

/** For each error, the owners whose awaits it came through. `undefined` stands for the page. */
export const passers = new WeakMap<object, Set<Owner | undefined>>();

/** The `await` that the code in `scope` resumed from. */
export const resumedWaitOf = (scope: Scope): Wait | undefined =>
  scope === running ? running.wait : undefined;

export function endContinuation(): void {
  if (running) close(running);
  running = undefined;
}

const never = (): boolean => false;
const nobody = (): undefined => undefined;

function resume(wait: Wait | undefined): void {
  endContinuation();
  noteResumed(wait);
  if (!wait?.owner) return;
  const { owner, entryText, text, isNavigation } = wait;
  running = {
    role: 'span',
    source: 'promise',
    isTask: true,
    isOver: never,
    blame: nobody,
    owner,
    entryText,
    text,
    isNavigation,
    wait,
  };
  open(running);
}

function resumeWithError(wait: Wait | undefined, promise: object, error: unknown): void {
  noteUse(promise);
  if (isObject(error)) passers.set(error, (passers.get(error) ?? new Set()).add(wait?.owner));
  resume(wait);
}

const resumeUntraced = (): void => resume(undefined);

/** Call as an `await` of `promise` starts. Throws if that is no real promise. */
export function followAwait(
  promise: Promise<unknown>,
  wait: Wait | undefined,
  scope?: Scope,
): void {
  runDueJob();
  react(promise, wait ? () => resume(wait) : resumeUntraced, (error) =>
    resumeWithError(wait, promise, error),
  );
  if (!wait?.owner) return;
  noteWaiting();
  beforeNextScope(() => react(promise, endContinuation, endContinuation));
  // A call or a continuation is about to close. We do not see the end of a script.
  if (scope?.role !== 'call' && scope !== running) soon(runDueJob);
}
