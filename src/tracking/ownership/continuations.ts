import { Set, WeakMap } from '../../built-ins.js';
import { later, soon } from '../../defer.js';
import { isObject } from '../../routing/thrown-value.js';
import { isPagesLongLoop, noteResumed, noteWaiting } from './checkpoints.js';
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

function notePasser(error: unknown, owner: Owner | undefined): void {
  if (isObject(error)) passers.set(error, (passers.get(error) ?? new Set()).add(owner));
}

// Most awaits are the page's, so these share their reactions.
const resumePage = (): void => resume(undefined);

function resumePageWithError(error: unknown): void {
  notePasser(error, undefined);
  resume(undefined);
}

/**
 * In a long loop of the page's, with no owner waiting, a reaction to each await would only cost
 * time. So just the latest get theirs, late: among them is the one at which the loop stops.
 */
const KEPT_AWAITS = 64;
const kept: Promise<unknown>[] = [];
let keptCount = 0;

function followKept(): void {
  keptCount = 0;
  for (const promise of kept.splice(0)) {
    try {
      react(promise, resumePage, resumePageWithError);
    } catch {
      // It only inherits from a promise.
    }
  }
}

export function followPagesAwait(promise: Promise<unknown>): void {
  runDueJob();
  if (!isPagesLongLoop()) return void react(promise, resumePage, resumePageWithError);
  if (!keptCount) later(followKept);
  kept[keptCount++ % KEPT_AWAITS] = promise;
}

/** Call as an `await` of `promise` starts. Throws if that is no real promise. */
export function followAwait(promise: Promise<unknown>, wait: Wait, scope?: Scope): void {
  runDueJob();
  if (keptCount) followKept();
  react(
    promise,
    () => resume(wait),
    (error) => {
      noteUse(promise);
      notePasser(error, wait.owner);
      resume(wait);
    },
  );
  if (!wait.owner) return;
  noteWaiting();
  beforeNextScope(() => react(promise, endContinuation, endContinuation));
  // A call or a continuation is about to close. We do not see the end of a script.
  if (scope?.role !== 'call' && scope !== running) soon(runDueJob);
}
