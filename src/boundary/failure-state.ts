import { isParsing } from '../dom/document.js';
import { soon } from '../dom/jobs.js';
import { isBoundary, RESET } from '../routing/boundary.js';
import type { Failure } from '../routing/failure.js';
import { report } from '../routing/report.js';
import { elementsIn } from '../routing/tree.js';
import { AutoRetry } from './auto-retry.js';
import { setHidden } from './content/hiding.js';
import { park, parkedIn, putBack } from './content/parking.js';
import { Retries } from './content/retries.js';
import { buildTemplates, clearTemplates } from './content/templates.js';
import { fire, type BoundaryErrorDetail, type BoundaryResetDetail } from './events.js';
import { pageDefault } from './fallback/default.js';
import { Fallback } from './fallback/fallback.js';
import { FocusKeeper } from './focus.js';
import { DRIVER, type Caught, type Driver, type Host } from './host.js';
import { LoopLimit } from './loop-limit.js';
import { areSameKeys, type FailedContent } from './settings.js';

export const HAS_ERROR = 'has-error';

/**
 * Takes a boundary from an error to its fallback, and from a reset back to its content. The
 * state changes at once, and the view follows in `update`. A boundary that never failed has none.
 */
export class FailureState {
  /** The first error since the last reset. */
  caught?: BoundaryErrorDetail;
  /**
   * That error, and any others since the last microtask. React connects custom elements before it
   * sets refs, so children can fail before the adapter has the element. It catches up from here.
   */
  recent: Caught[] = [];
  readonly autoRetry: AutoRetry;
  readonly #boundary: Host;
  readonly #focus: FocusKeeper;
  readonly #loopLimit = new LoopLimit();
  /** Exists from an error until the content has been retried. */
  #retries?: Retries;
  #isResetting = false;
  #fallback?: Fallback;
  /** What has been done with the content, as of the last update. Healthy content counts as kept. */
  #treatment: FailedContent = 'keep';
  /** The reset keys as of the last update. */
  #keys: readonly unknown[] = [];

  constructor(boundary: Host) {
    this.#boundary = boundary;
    this.autoRetry = new AutoRetry(boundary);
    this.#focus = new FocusKeeper(boundary);
  }

  /** Notes an error, and fires `boundary-error`. A later one adds its retry, but the first stays on show. */
  fail(failure: Failure, detail: BoundaryErrorDetail): void {
    this.#loopLimit.noteError(failure.source, !this.caught);
    if (!this.caught) {
      this.autoRetry.noteFailure();
      this.#focus.noteFailure(failure.hadFocus);
      this.#setCaught(detail);
    }
    if (this.recent.push([detail, failure]) === 2) soon(() => this.recent.splice(1));
    this.#tell((driver) => driver.onError(detail, failure));
    (this.#retries ??= new Retries()).add(failure, detail.info);
    if (this.caught && (failure.isHandlers ?? failure.source === 'listener'))
      this.autoRetry.noteHandlersError();
    const bubbles = !this.#boundary.stopPropagation;
    fire(this.#boundary, 'boundary-error', detail, bubbles);
    if (failure.log && bubbles) console.error(failure.error);
  }

  /** Fires `boundary-reset` and clears the error. A `reset()` in that event's listener does nothing. */
  reset(detail: BoundaryResetDetail): void {
    const boundary = this.#boundary;
    const repeat = detail.reason === 'keys' ? () => this.reset(detail) : undefined;
    if (!this.caught || this.#isResetting || !this.#loopLimit.allowsReset(boundary, repeat)) return;
    this.#isResetting = true;
    this.#focus.noteReset(detail.reason === 'auto-retry');
    this.autoRetry.noteReset(detail);
    try {
      this.#tell((driver) => driver.onReset(detail));
      fire(boundary, 'boundary-reset', detail);
    } finally {
      this.#isResetting = false;
      this.#retries?.skipDisconnected();
      this.#setCaught(undefined);
    }
    // An outer boundary is about to put this one back, and the old content must not connect again.
    if (!boundary.isConnected) clearTemplates(boundary);
  }

  /** Brings the view in line with the state. `slot` is the content's. */
  update(slot: HTMLSlotElement, paramsChanged: boolean): void {
    this.#compareKeys();
    this.followPage();
    if (!this.caught && this.#boundary[DRIVER]?.showsFallback?.()) return;
    if (this.#fallback?.caught !== this.caught) {
      this.#fallback?.remove();
      this.#fallback = undefined;
    }
    if (this.caught) this.#showFallback(slot, this.caught, paramsChanged);
    else this.#retryContent(slot);
    this.syncContent();
    if (!this.caught) this.#focus.toContent(slot);
  }

  /** Only a failed boundary that is in the page retries by itself, and follows the page's default fallback. */
  followPage(): void {
    const boundary = this.#boundary;
    pageDefault().failed[this.caught && boundary.isConnected ? 'add' : 'delete'](boundary);
    this.autoRetry.update();
  }

  /** Brings the boundary's children in line with the treatment, whatever the page has done to them. */
  syncContent(): void {
    const boundary = this.#boundary;
    if (this.#treatment !== 'disconnect') putBack(boundary);
    // A script that the parser has yet to reach would not find the elements before it.
    else if (!isParsing(boundary)) park(boundary);
    // Templates are built only for content that is on show, and not just before a retry, which
    // builds them anew. Their scripts would run twice.
    if (this.#treatment === 'keep' && (this.caught || !this.#retries)) buildTemplates(boundary);
  }

  /** A driver calls the app's `onError` or `onReset`, and a throw from there must not stop us halfway. */
  #tell(call: (driver: Driver) => void): void {
    const driver = this.#boundary[DRIVER];
    try {
      if (driver) call(driver);
    } catch (error) {
      report(error);
    }
  }

  #setCaught(caught: BoundaryErrorDetail | undefined): void {
    this.caught = caught;
    this.recent = [];
    this.#boundary.toggleAttribute(HAS_ERROR, !!caught);
    this.#boundary.requestUpdate();
  }

  /**
   * A new user id may both change the keys and break the content. Clearing that error would only
   * repeat it, so keys clear an error only once its fallback is on show.
   */
  #compareKeys(): void {
    const prev = this.#keys;
    const next = (this.#keys = this.#boundary.resetKeys);
    if (!areSameKeys(prev, next) && this.#fallback?.caught === this.caught)
      this.reset({ reason: 'keys', prev, next });
  }

  #showFallback(slot: HTMLSlotElement, caught: BoundaryErrorDetail, paramsChanged: boolean): void {
    const boundary = this.#boundary;
    this.#treatment = boundary.failedContent;
    setHidden(slot, this.#treatment !== 'keep');
    if (this.#treatment !== 'disconnect') this.#retries?.skipDisconnected();
    const fallback = (this.#fallback ??= new Fallback(boundary, caught, this.autoRetry.isRepeat));
    fallback.update(paramsChanged);
    this.#focus.toFallback(fallback.region, this.#treatment !== 'keep');
  }

  #retryContent(slot: HTMLSlotElement): void {
    const boundary = this.#boundary;
    const retries = this.#retries;
    if (!retries) return;
    // Errors from here on belong to the next reset.
    this.#retries = undefined;
    // Inner boundaries are reset before the content returns. If one fails again as its children
    // connect, a reset after that would clear the new error.
    const elements = [slot, ...parkedIn(boundary)].flatMap((root) => elementsIn(root));
    for (const inner of elements.filter(isBoundary)) inner[RESET]({ reason: 'ancestor' });
    clearTemplates(boundary);
    this.#treatment = 'keep';
    setHidden(slot, false);
    this.syncContent();
    retries.run(boundary);
  }

  noteBroken(child: Node): boolean | undefined {
    return this.#fallback?.noteBroken(child);
  }
}
