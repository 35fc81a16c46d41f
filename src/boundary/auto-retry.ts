import { Math, performance } from '../dom/built-ins.js';
import { member } from '../dom/nodes.js';
import { RESET } from '../routing/boundary.js';
import type { BoundaryResetDetail } from './events.js';
import { DRIVER, type Host } from './host.js';

const MINUTE = 60_000;
/** Each wait is between 0.9 and 1.1 of its length, so that cards do not retry in step. */
const SHORTEST_SECOND = 900;
const SPREAD = 200;
/** With the spread, this is just under 30. */
const MOST_SECONDS = 27;
/** Both reach the window. */
const WAKE_EVENTS = ['online', 'visibilitychange'];

/** A page may have a `function Date` of its own. */
const now = (): number => globalThis.Date?.now?.() ?? performance.now();

/**
 * Counts a boundary's resets, and makes those of `auto-retry`. Unlike our other jobs, this
 * goes by the page's `setTimeout` and `Date`, so that an app's test can fake the time.
 */
export class AutoRetry {
  /** True if the last reset was ours, and the visitor has been told of this failure before. */
  isRepeat = false;
  readonly #boundary: Host;
  #count = 0;
  /** When the boundary was last reset. Unset while it is failed. */
  #healthySince?: number;
  /** A handler's error leaves nothing to repeat, and the visitor has to see it. */
  #isHandlers = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(boundary: Host) {
    this.#boundary = boundary;
  }

  get count(): number {
    if (this.#healthySince !== undefined && now() - this.#healthySince >= MINUTE) this.startAnew();
    return this.#count;
  }

  startAnew(): void {
    this.#count = 0;
    this.isRepeat = false;
  }

  /** Call as a healthy boundary fails. */
  noteFailure(): void {
    this.#count = this.count;
    this.#healthySince = undefined;
  }

  noteHandlersError(): void {
    this.#isHandlers = true;
    this.isRepeat = false;
    this.#stop();
  }

  noteReset({ reason }: BoundaryResetDetail): void {
    if (reason !== 'keys') this.#count++;
    this.isRepeat = reason === 'auto-retry';
    this.#healthySince = now();
    this.#isHandlers = false;
    this.#stop();
  }

  /** Starts or ends the wait. Call whenever the boundary has changed, connected or left. */
  update(): void {
    if (!this.#isWanted()) return this.#stop();
    this.#timer ??= globalThis.setTimeout(
      this.#onDue,
      Math.min(2 ** this.#count, MOST_SECONDS) * (SHORTEST_SECOND + SPREAD * Math.random()),
    );
  }

  #isWanted(): boolean {
    const boundary = this.#boundary;
    return (
      boundary.hasError &&
      !this.#isHandlers &&
      this.#count < boundary.autoRetry &&
      (boundary[DRIVER]?.isMounted?.() ?? boundary.isConnected)
    );
  }

  readonly #onDue = (): void => {
    if (
      navigator.onLine === false ||
      member(this.#boundary.ownerDocument, 'visibilityState') === 'hidden'
    ) {
      for (const type of WAKE_EVENTS) window.addEventListener(type, this.#onDue);
      return;
    }
    this.#stop();
    if (this.#isWanted()) this.#boundary[RESET]({ reason: 'auto-retry' });
  };

  #stop(): void {
    if (this.#timer === undefined) return;
    globalThis.clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const type of WAKE_EVENTS) window.removeEventListener(type, this.#onDue);
  }
}
