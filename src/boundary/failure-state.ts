import type { ReactiveController, ReactiveElement } from 'lit';
import type { Failure } from '../routing/failure.js';
import { fire, type BoundaryErrorDetail, type BoundaryResetDetail } from './events.js';
import type { FocusKeeper } from './focus.js';
import { LoopLimit } from './loop-limit.js';
import { Retries } from './retries.js';

export const HAS_ERROR = 'has-error';

/**
 * Whether a boundary is failed, with which error, and what a reset must retry.
 * This changes at once, and the view follows in the boundary's next update.
 */
export class FailureState implements ReactiveController {
  readonly #boundary: ReactiveElement;
  readonly #focus: FocusKeeper;
  readonly #loopLimit = new LoopLimit();
  #caught?: BoundaryErrorDetail;
  /** Exists from an error until the content has been retried. */
  #retries?: Retries;
  #isResetting = false;

  constructor(boundary: ReactiveElement, focus: FocusKeeper) {
    this.#boundary = boundary;
    this.#focus = focus;
    boundary.addController(this);
  }

  /** The first error since the last reset. */
  get caught(): BoundaryErrorDetail | undefined {
    return this.#caught;
  }

  /** Notes an error. A later one adds its retry, but the first stays on show. */
  fail(failure: Failure, detail: BoundaryErrorDetail): void {
    if (!this.#caught) {
      this.#loopLimit.noteFailure(detail.info.source);
      this.#focus.noteFailure();
      this.#setCaught(detail);
    }
    (this.#retries ??= new Retries()).add(failure, detail.info);
  }

  /** Fires `boundary-reset` and clears the error. A `reset()` in that event's listener does nothing. */
  reset(detail: BoundaryResetDetail): void {
    if (!this.#caught || this.#isResetting || !this.#loopLimit.allowsReset(this.#boundary)) return;
    this.#isResetting = true;
    this.#focus.note();
    try {
      fire(this.#boundary, 'boundary-reset', detail);
    } finally {
      this.#isResetting = false;
      this.skipDisconnected();
      this.#setCaught(undefined);
    }
  }

  /** Call before parked content is put back. */
  skipDisconnected(): void {
    this.#retries?.skipDisconnected();
  }

  /** Gives what there is to retry, once. Errors from here on belong to the next reset. */
  takeRetries(): Retries | undefined {
    const retries = this.#retries;
    this.#retries = undefined;
    return retries;
  }

  /** A morph strips the attribute, and `cloneNode` copies it without the error. */
  hostUpdate(): void {
    this.#reflect();
  }

  #setCaught(caught: BoundaryErrorDetail | undefined): void {
    this.#caught = caught;
    this.#reflect();
    this.#boundary.requestUpdate();
  }

  #reflect(): void {
    this.#boundary.toggleAttribute(HAS_ERROR, !!this.#caught);
  }
}
