import type { Failure, Retry } from '../../routing/failure.js';
import { findTracker } from '../../routing/tracker.js';

/*
 * A new mount runs every effect again. Children that stay mounted get no such thing, so the reset
 * repeats just the effect or the watcher that failed. Whoever finds an error's owner puts the
 * function that does so on the failure, as its `retry`.
 */

export type Repeat = () => void;

/** The other kind of function is the element's own, for a task of `run`, and takes the boundary. */
const isRepeat = (retry: Retry | undefined): retry is Repeat =>
  typeof retry === 'function' && retry.length === 0;

/** Makes a repeat that does not keep `subject` alive. A timer that outlives a component may hold it. */
export function repeatFor<Subject extends object>(
  subject: Subject,
  repeat: (subject: Subject) => void,
): Repeat {
  return weakly(new WeakRef(subject), repeat);
}

const weakly =
  <Subject extends object>(
    reference: WeakRef<Subject>,
    repeat: (subject: Subject) => void,
  ): Repeat =>
  () => {
    const subject = reference.deref();
    if (subject) repeat(subject);
  };

/** Compiled code notes here which of its work an error has last come through. */
export const markedRepeats = new WeakMap<object, Repeat | undefined>();

/** For an error that is being handed over: the repeat of the code that it comes from, if that is known. */
export function repeatForError(error: unknown): Repeat | undefined {
  const retry = findTracker()?.retryOf?.();
  return isRepeat(retry) ? retry : markedRepeats.get(error as object);
}

const runCounts = new WeakMap<Repeat, number>();

/** Says that the work of `repeat` is running, for whatever reason. */
export const noteRun = (repeat: Repeat): void =>
  void runCounts.set(repeat, (runCounts.get(repeat) ?? 0) + 1);

/** One effect of one component, through all of its runs. */
export class RepeatableEffect {
  /** Cleans up, and runs the latest callback again. It does nothing once the framework has cleaned up. */
  readonly retry: Repeat = repeatFor(this, RepeatableEffect.#repeat);
  #callback?: () => unknown;
  #cleanUp?: unknown;

  /** True from a run until the framework cleans up after it. */
  get isActive(): boolean {
    return !!this.#callback;
  }

  /** Call this in place of the effect's callback, and give the result to the framework. */
  run(callback: () => unknown): unknown {
    noteRun(this.retry);
    const result = (this.#cleanUp = callback());
    this.#callback = callback;
    // Anything else, such as a promise, is a mistake of which the framework tells.
    return result === undefined || typeof result === 'function' ? this.#end : result;
  }

  readonly #end = (): void => {
    const cleanUp = this.#cleanUp;
    this.#callback = this.#cleanUp = undefined;
    if (typeof cleanUp === 'function') cleanUp();
  };

  static #repeat(effect: RepeatableEffect): void {
    const callback = effect.#callback;
    if (!callback) return;
    try {
      effect.#end();
    } finally {
      // Even if it throws, the next reset has to find it.
      effect.#callback = callback;
    }
    effect.run(callback);
  }
}

/** The repeats of one boundary, from its errors until the children are back. */
export class Repeats {
  readonly #failed = new Set<Repeat>();
  /** With how often each had run at the reset. */
  #due: [Repeat, number | undefined][] = [];

  /** Takes the repeats off a failure. The element would call them even for children that are gone. */
  takeFrom(failure: Failure): void {
    const retries = [failure.retry ?? []].flat();
    for (const repeat of retries.filter(isRepeat)) this.#failed.add(repeat);
    failure.retry = retries.filter((retry) => !isRepeat(retry));
  }

  noteReset(): void {
    // The work that failed last has the newest arguments, so it goes first.
    const repeats = [...this.#failed].reverse();
    this.#due = repeats.map((repeat) => [repeat, runCounts.get(repeat)]);
    this.#failed.clear();
  }

  /** Call after a reset which mounts the children afresh. */
  drop(): void {
    this.#due = [];
  }

  /**
   * Call once the children are back and have run their own effects. `onReset` may have mended
   * what an effect depends on, and one that has run again for that reason is not repeated.
   */
  run(fail: (failure: Pick<Failure, 'error' | 'retry' | 'log'>) => void): void {
    for (const [retry, runCount] of this.#due.splice(0)) {
      try {
        if (runCounts.get(retry) === runCount) retry();
      } catch (error) {
        fail({ error, retry, log: true });
      }
    }
  }
}
