import { performance } from '../dom/built-ins.js';
import { later } from '../dom/jobs.js';
import type { ErrorSource } from '../routing/failure.js';
import { warn } from '../routing/report.js';

const MAX_RESETS = 25;
const SECOND = 1000;

/**
 * A `reset()` in a `boundary-error` listener, around content that always fails, would
 * freeze the tab. This refuses such resets until none has been asked for in a second.
 */
export class LoopLimit {
  /** When each reset of the last second took place. */
  #resets: number[] = [];
  #quietAt = 0;
  /** True once the task of the last reset is over. */
  #hasSettled = false;

  allowsReset(boundary: Element): boolean {
    const now = performance.now();
    this.#resets = this.#resets.filter((time) => now - time < SECOND);
    const stopped = now < this.#quietAt;
    if (!stopped && this.#resets.length < MAX_RESETS) {
      this.#resets.push(now);
      this.#hasSettled = false;
      later(() => (this.#hasSettled = true));
      return true;
    }
    if (!stopped)
      warn(boundary, `${MAX_RESETS} resets failed within a second, so the fallback stays.`);
    this.#quietAt = now + SECOND;
    return false;
  }

  /**
   * A visitor may click a broken button and Try again many times over. A reset replays no
   * listener, so one that throws in a later task is no loop, and the count starts anew.
   */
  noteFailure(source: ErrorSource): void {
    if (source === 'listener' && this.#hasSettled) this.#resets = [];
  }
}
