import type { ErrorSource } from '../routing/failure.js';
import { warn } from './warn.js';

const MAX_RESETS = 25;
const SECOND = 1000;

/** Stops resets that keep failing, until they have been quiet for a second. */
export class LoopLimit {
  #resets: number[] = [];
  #quietAt = 0;
  #hasSettled = false;

  allowsReset(boundary: Element): boolean {
    const now = performance.now();
    this.#resets = this.#resets.filter((time) => now - time < SECOND);
    const stopped = now < this.#quietAt;
    if (!stopped && this.#resets.length < MAX_RESETS) {
      this.#resets.push(now);
      this.#hasSettled = false;
      setTimeout(() => (this.#hasSettled = true));
      return true;
    }
    if (!stopped)
      warn(boundary, `${MAX_RESETS} resets failed within a second, so the fallback stays.`);
    this.#quietAt = now + SECOND;
    return false;
  }

  /** A reset replays no listener, so one that throws in a later task shows that the reset worked. */
  noteFailure(source: ErrorSource): void {
    if (source === 'listener' && this.#hasSettled) this.#resets = [];
  }
}
