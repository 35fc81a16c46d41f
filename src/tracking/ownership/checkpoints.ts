import { Set } from '../../built-ins.js';
import { later } from '../../defer.js';
import type { Owner } from './owner.js';
import { isResolver } from './reactions.js';
import type { Call, Callable } from './scope.js';
import type { Wait } from './waits.js';

/*
 * The promise of a dropped async function is out of our reach, but we can tell when it was
 * rejected. The browser runs microtasks in stretches, which the HTML standard calls checkpoints,
 * and at the end of each it queues a task that reports that stretch's rejections. If we queue a
 * task during the checkpoint, and a second from within the first, the report falls between them.
 */

/** Whose code ran in one checkpoint. `undefined` stands for the page. */
export interface Checkpoint {
  /** The awaits that resumed, and whose function is known. */
  traced: Wait[];
  /** The owners of the other awaits that resumed. */
  untraced: Set<Owner | undefined>;
  resumeCount: number;
  /** The owners of the wrapped callbacks that ran. */
  callers: Set<Owner | undefined>;
  handOvers: HandOver[];
  /** One of those was called by code that we cannot wrap, such as the body of a module. */
  hasUnseenCaller?: boolean;
  /** An owner's await resumed, so its reports are of interest. */
  isOwned?: boolean;
}

/** A `then` callback was given `error`, and may have rejected another promise with it. */
export interface HandOver {
  error: unknown;
  promise: object;
  owner: Owner | undefined;
  /** The callback was another promise's `reject`. */
  isResolver: boolean;
}

/** Nothing signals a checkpoint's end. It counts as over after this many microtasks without news. */
const QUIET_STEPS = 64;

/** Past this, a checkpoint notes no more hand-overs, and is no evidence. */
export const MOST_HAND_OVERS = 1000;

/** Reading a stack is most of an await's cost, so a long loop gets only this many in each task. */
const TRACES_PER_TASK = 128;

let current: Checkpoint | undefined;
let reporting: Checkpoint | undefined;
let stepsLeft = 0;
let tracesLeft = TRACES_PER_TASK;

/** How many owned awaits are waiting, or have resumed in a checkpoint that is not yet reported. */
let interest = 0;

export const isOfInterest = (): boolean => interest > 0;

/** After this many awaits have resumed in one checkpoint, it counts as a long loop. */
const LONG_LOOP = 2000;

export const isPagesLongLoop = (): boolean =>
  !interest && !!current && current.resumeCount > LONG_LOOP;

export function noteWaiting(): void {
  interest++;
}

export const takeTrace = (): boolean => tracesLeft > 0 && tracesLeft-- > 0;

/** While the browser reports rejections: the checkpoint in which they happened, if it was owned. */
export const reportedCheckpoint = (): Checkpoint | undefined => reporting;

/** The checkpoint that is running, or that the running task is about to start. */
function join(): Checkpoint {
  if (!current) {
    current = {
      traced: [],
      untraced: new Set(),
      resumeCount: 0,
      callers: new Set(),
      handOvers: [],
    };
    mark(current);
  }
  if (interest) {
    if (!stepsLeft) void watchForEnd();
    stepsLeft = QUIET_STEPS;
  }
  return current;
}

async function watchForEnd(): Promise<void> {
  do await undefined;
  while (--stepsLeft);
  current = undefined;
}

/** The first task also ends the reports of an earlier checkpoint, so that ours are not taken for those. */
function mark(checkpoint: Checkpoint): void {
  later(() => {
    if (current === checkpoint) current = undefined;
    tracesLeft = TRACES_PER_TASK;
    reporting = checkpoint.isOwned ? checkpoint : undefined;
    if (!reporting) return;
    later(() => {
      interest--;
      if (reporting === checkpoint) reporting = undefined;
    });
  });
}

/** Call as the code after an `await` is about to run. `wait` is unset for most of the page's. */
export function noteResumed(wait: Wait | undefined): void {
  const checkpoint = join();
  checkpoint.resumeCount++;
  if (wait?.site || wait?.trace) checkpoint.traced.push(wait);
  else checkpoint.untraced.add(wait?.owner);
  if (!wait?.owner) return;
  // The checkpoint takes over the interest of its first await.
  if (checkpoint.isOwned) interest--;
  checkpoint.isOwned = true;
}

/** Call when a wrapped callback has run. It may have started a function that we cannot follow. */
export function noteCall(owner: Owner | undefined, callback: Callable): void {
  if (!interest) return;
  const { callers } = join();
  if (!callers.has(owner) && !isResolver(callback)) callers.add(owner);
}

/** Call when `call` has ended. Unless the browser made it, other code has run around it. */
export function noteCaller(call: Call): void {
  if (!interest || call.isTask || call.event?.isTrusted || call.source === 'render') return;
  for (let { outer } = call; outer; { outer } = outer)
    if (outer.role === 'call' || (outer.role === 'span' && outer.owner && !outer.isOver())) return;
  join().hasUnseenCaller = true;
}

/** Call as a `then` gives the error of `promise` to `callback`. */
export function noteHandOver(
  error: unknown,
  promise: object,
  owner: Owner | undefined,
  callback: Callable,
): void {
  // A callback with no parameter cannot pass the error on.
  if (!interest || !callback.length) return;
  const { handOvers } = join();
  if (handOvers.length < MOST_HAND_OVERS) {
    handOvers.push({ error, promise, owner, isResolver: isResolver(callback) });
  }
}
