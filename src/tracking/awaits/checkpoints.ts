import { Map, Set, sourceOf, WeakRef } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import { isConnected } from '../../dom/nodes.js';
import { readText } from '../../dom/thrown-value.js';
import { isStandIn, pathOf } from '../../routing/tree.js';
import { elementOf, type Owner } from '../trail/owner.js';
import type { Call, Suspect } from '../trail/scope.js';
import type { Callable, Step } from '../trail/step.js';
import type { StackFrame } from '../verdict/facts.js';

/*
 * `button.onclick = () => { save(); }` drops the promise of an async function. When the browser
 * reports that promise's rejection we have never seen it, but we can tell when it was rejected.
 *
 * The browser runs microtasks in batches, which the HTML standard calls checkpoints. At the end of
 * each, it queues a task that reports that checkpoint's rejections. We queue a task during the
 * checkpoint, and a second from within the first, so the reports fall between those two.
 */

/** One `await`. */
export interface Wait {
  /** Unset for the page's. */
  step?: Step;
  /** The frame of the function that awaits, if we took a stack trace. */
  site?: StackFrame;
  /** Its promise was settled before we followed it, so it may have resumed long ago. */
  isOld?: boolean;
  /** Its function resumed and got to its next `await`, so it did not throw in between. */
  hasGoneOn?: boolean;
}

/** Whose code ran in one checkpoint. `undefined` stands for the page. */
export class Checkpoint {
  /** The awaits that resumed, and whose function is known. */
  traced: Wait[] = [];
  /** The steps of the other awaits that resumed. */
  untraced = new Set<Step | undefined>();
  /** The owners of both kinds. */
  resumed = new Set<Owner | undefined>();
  /** The owners of the wrapped callbacks that ran. */
  callers = new Set<Owner | undefined>();
  /** One of those was called by code that we cannot wrap, such as the body of a module. */
  hasUnseenCaller = false;
  catches: Catch[] = [];
  /** It follows a timer's callback. */
  isAfterTimer = false;
  /** An owner's await resumed, so its reports are of interest. */
  isOwned = false;
  /** What `evidence.ts` has worked out for its reports so far. */
  suspects = new Map<unknown, Suspect | undefined>();
}

/** A `catch` callback was given `error`, and may have rejected another promise with it. */
export interface Catch {
  error: unknown;
  promise: object;
  owner: Owner | undefined;
  /** The callback was another promise's `reject`. */
  isResolver: boolean;
}

/** Nothing signals a checkpoint's end. It counts as over after this many microtasks without news. */
const QUIET_MICROTASKS = 64;

/** Past this, a checkpoint notes no more catches, and is no evidence. */
export const MOST_CATCHES = 1000;

/** Reading a stack is most of an await's cost, so a long loop gets only this many in each task. */
const TRACES_PER_TASK = 128;

let current: Checkpoint | undefined;
let microtasksLeft = 0;
let tracesLeft = TRACES_PER_TASK;

/** While the browser reports rejections: the checkpoint in which they happened, if it was owned. */
export let reported: Checkpoint | undefined;

/** The owners' awaits that have yet to resume, each with its promise. */
const waiting = new Map<Wait, WeakRef<object> | undefined>();

/** The latest `await` of a long loop. Most resume at once, and putting each in the map would be slow. */
let latest: Wait | undefined;

/** How many owned checkpoints have yet to be reported. */
let unreported = 0;

/** While this is false, no rejection can be an owner's `await`'s, and the page's code goes unnoted. */
export const isOfInterest = (): boolean => unreported > 0 || waiting.size > 0;

/** The awaits of a long loop come with no `promise`. */
export function noteWaiting(wait: Wait, promise?: object): void {
  if (promise) waiting.set(wait, new WeakRef(promise));
  else setLatest(wait);
}

function setLatest(wait?: Wait): void {
  if (latest) waiting.set(latest, undefined);
  latest = wait;
}

/** Gives false if `wait` had been given up. */
export function noteWaitingOver(wait: Wait): boolean {
  if (wait !== latest) return waiting.delete(wait);
  latest = undefined;
  return true;
}

/**
 * An `await` may never resume, and the whole page would pay for it for ever. So we give one up
 * once its promise is collected or its element has left the page. Each call goes as far as the
 * first that still counts, and moves that to the end of the line.
 */
export function giveUpDeadWaits(): void {
  if (!waiting.size || !tracesLeft) return;
  for (const [wait, promise] of waiting) {
    waiting.delete(wait);
    const element = elementOf(wait.step!.owner);
    const isInPage = isStandIn(element) ? pathOf(element).length : isConnected(element);
    if (isInPage && (!promise || promise.deref())) return void waiting.set(wait, promise);
  }
}

export const takeTrace = (): boolean => tracesLeft > 0 && tracesLeft-- > 0;

/** The checkpoint that is running, or that the running task is about to start. */
function join(): Checkpoint {
  if (!current) awaitReports((current = new Checkpoint()));
  if (!microtasksLeft) soon(watchForEnd);
  microtasksLeft = QUIET_MICROTASKS;
  return current;
}

function watchForEnd(): void {
  if (--microtasksLeft) soon(watchForEnd);
  else current = undefined;
}

/**
 * Queues the two tasks around the reports of `checkpoint`. The first is needed even if no owner
 * has resumed: it ends the reports of an earlier checkpoint, so that these are not taken for those.
 */
function awaitReports(checkpoint: Checkpoint): void {
  later(() => {
    tracesLeft = TRACES_PER_TASK;
    setLatest();
    reported = checkpoint.isOwned ? checkpoint : undefined;
    if (!reported) return;
    later(() => {
      unreported--;
      if (reported === checkpoint) reported = undefined;
    });
  });
}

/** Call as the code after an `await` is about to run. */
export function noteResumed(wait: Wait): void {
  const { step } = wait;
  if (!step && !isOfInterest()) return;
  const checkpoint = join();
  const { traced, untraced, resumed } = checkpoint;
  if (wait.site) traced.push(wait);
  else if (untraced.has(step)) return;
  else untraced.add(step);
  resumed.add(step?.owner);
  if (!step || checkpoint.isOwned) return;
  checkpoint.isOwned = true;
  unreported++;
}

/** True for the `resolve` or `reject` of a promise, which runs nobody's code. */
const isResolver = (callback: Callable | undefined): boolean =>
  !readText(callback, 'name') && sourceOf(callback).includes('[native code]');

/** Call when a wrapped callback has run. It may have started an async function that failed at once. */
export function noteCall(owner: Owner | undefined, callback?: Callable): void {
  if (!isOfInterest()) return;
  const { callers } = join();
  if (!callers.has(owner) && !isResolver(callback)) callers.add(owner);
}

/**
 * Call when `call` has ended. If neither the browser nor code with a scope made it, as when a module
 * defines an element, then code that we know nothing of has run in this task, and may fail in it.
 */
export function noteCaller(call: Call): void {
  if (call.isTask && call.source === 'callback') join().isAfterTimer = true;
  if (call.isTask || call.event?.isTrusted || call.source === 'render') return;
  for (let { outer } = call; outer; { outer } = outer) {
    if (outer.role === 'call' || (outer.role === 'unwrapped' && outer.owner && !outer.isOver()))
      return;
  }
  join().hasUnseenCaller = true;
}

/** Call as a `then` gives the error of `promise` to `callback`. */
export function noteCatch(
  error: unknown,
  promise: object,
  owner: Owner | undefined,
  callback: Callable,
): void {
  // A callback with no parameter cannot pass the error on.
  if (!isOfInterest() || !callback.length) return;
  const { catches } = join();
  if (catches.length < MOST_CATCHES)
    catches.push({ error, promise, owner, isResolver: isResolver(callback) });
}
