import { performance } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';
import type { ErrorSource } from '../routing/failure.js';
import { warn } from '../routing/report.js';

const MAX_RESETS = 25;
const SECOND = 1000;

/**
 * A `reset()` in a `boundary-error` listener, around content that always fails, would
 * freeze the tab. This refuses such resets until none has been asked for in a second.
 *
 * A slider that drags the reset keys through bad values looks the same, until a reset is refused.
 * That ends a loop, in which only an error changes the keys, but the slider goes on.
 */
export class LoopLimit {
  /** When each reset of the last second took place. */
  #resets: number[] = [];
  #quietAt = 0;
  /** True once the task of the last reset is over. */
  #hasSettled = false;
  /** Repeats the reset that new keys last asked for, if that was refused. */
  #refused?: () => void;
  /** True from that refusal until the next error. */
  #isCalm = false;
  /** True from a repeat of ours until the next reset that is allowed. */
  #hasRepeated = false;

  /** `repeat` is given for a change of keys. Nobody else would ask for that reset again. */
  allowsReset(boundary: Element, repeat?: () => void): boolean {
    const now = performance.now();
    const isSlider = repeat && this.#isCalm && this.#hasSettled;
    const isStopped = !isSlider && now < this.#quietAt;
    this.#resets = this.#resets.filter((time) => !isSlider && now - time < SECOND);
    if (!isStopped && this.#resets.length < MAX_RESETS) {
      this.#resets.push(now);
      this.#quietAt = 0;
      this.#refused = undefined;
      this.#hasSettled = this.#isCalm = this.#hasRepeated = false;
      later(() => (this.#hasSettled = true));
      return true;
    }
    if (!isStopped)
      warn(boundary, `${MAX_RESETS} resets failed within a second, so the fallback stays.`);
    this.#quietAt = now + SECOND;
    if (repeat) this.#repeatOnce(repeat);
    return false;
  }

  /**
   * A visitor may click a broken button and Try again many times over. A reset replays no
   * listener, so one that throws in a later task is no loop, and the count starts anew.
   */
  noteError(source: ErrorSource, isFirst: boolean): void {
    this.#isCalm = false;
    if (isFirst && source === 'listener' && this.#hasSettled) this.#resets = [];
  }

  /** The slider may have come to rest on the very value that was refused, so that gets one try. */
  #repeatOnce(repeat: () => void): void {
    this.#isCalm = true;
    if (this.#hasRepeated) return;
    this.#refused = repeat;
    globalThis.setTimeout(() => {
      if (this.#refused !== repeat) return;
      this.#resets = [];
      this.#quietAt = 0;
      repeat();
      // If it was a loop after all, it must not start over.
      this.#hasRepeated = true;
      this.#quietAt = performance.now() + SECOND;
    }, SECOND);
  }
}
