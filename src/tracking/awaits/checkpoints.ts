import { Set, sourceOf } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import { readText } from '../../dom/thrown-value.js';
import type { Owner } from '../trail/owner.js';
import type { Call } from '../trail/scope.js';
import type { Callable, Step } from '../trail/step.js';
import type { Wait } from './wait.js';

/*
 * The promise of a dropped async function is out of our reach, but we can tell when it was
 * rejected. The browser runs microtasks in stretches, which the HTML standard calls checkpoints,
 * and at the end of each it queues a task that reports that stretch's rejections. If we queue a
 * task during the checkpoint, and a second from within the first, the report falls between them.
 */

/** Whose code ran in one checkpoint. `undefined` stands for the page. */
export class Checkpoint {
  /** The awaits that resumed, and whose function is known. */
  traced: Wait[] = [];
  /** The steps of the other awaits that resumed. */
  untraced = new Set<Step | undefined>();
  /** The owners of the wrapped callbacks that ran. */
  callers = new Set<Owner | undefined>();
  handOvers: HandOver[] = [];
  /** One of those was called by code that we cannot wrap, such as the body of a module. */
  hasUnseenCaller = false;
  /** It follows a timer's callback. */
  isAfterTimer = false;
  /** An owner's await resumed, so its reports are of interest. */
  isOwned = false;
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
let stepsLeft = 0;
let tracesLeft = TRACES_PER_TASK;

/** While the browser reports rejections: the checkpoint in which they happened, if it was owned. */
export let reported: Checkpoint | undefined;

/** How many owned awaits are waiting, or have resumed in a checkpoint that is not yet reported. */
let interest = 0;

export const isOfInterest = (): boolean => interest > 0;

export function noteWaiting(): void {
  interest++;
}

export const takeTrace = (): boolean => tracesLeft > 0 && tracesLeft-- > 0;

/** The checkpoint that is running, or that the running task is about to start. */
function join(): Checkpoint {
  if (!current) mark((current = new Checkpoint()));
  if (!stepsLeft) soon(watchForEnd);
  stepsLeft = QUIET_STEPS;
  return current;
}

function watchForEnd(): void {
  if (--stepsLeft) soon(watchForEnd);
  else current = undefined;
}

/** The first task also ends the reports of an earlier checkpoint, so that ours are not taken for those. */
function mark(checkpoint: Checkpoint): void {
  later(() => {
    tracesLeft = TRACES_PER_TASK;
    reported = checkpoint.isOwned ? checkpoint : undefined;
    if (!reported) return;
    later(() => {
      interest--;
      if (reported === checkpoint) reported = undefined;
    });
  });
}

/** Call as the code after an `await` is about to run. */
export function noteResumed(wait: Wait): void {
  if (!interest) return;
  const checkpoint = join();
  if (wait.site) checkpoint.traced.push(wait);
  else checkpoint.untraced.add(wait.step);
  if (!wait.step) return;
  // The checkpoint takes over the interest of its first await.
  if (checkpoint.isOwned) interest--;
  checkpoint.isOwned = true;
}

/** True for the `resolve` or `reject` of a promise, which runs nobody's code. */
const isResolver = (callback: Callable | undefined): boolean =>
  !readText(callback, 'name') && sourceOf(callback).includes('[native code]');

/** Call when a wrapped callback has run. It may have started a function that we cannot follow. */
export function noteCall(owner: Owner | undefined, callback?: Callable): void {
  if (!interest) return;
  const { callers } = join();
  if (!callers.has(owner) && !isResolver(callback)) callers.add(owner);
}

/** Call when `call` has ended. Unless the browser made it, other code has run around it. */
export function noteCaller(call: Call): void {
  if (call.isTask && call.source === 'callback') join().isAfterTimer = true;
  if (call.isTask || call.event?.isTrusted || call.source === 'render') return;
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
