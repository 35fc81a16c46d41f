import type { ReactiveElement } from 'lit';
import { WeakSet } from '../built-ins.js';
import { isBoundary, OVERHEAR } from '../routing/boundary.js';
import { relay } from '../routing/deliver.js';
import { invoke, matches, member, tagOf } from '../routing/dom.js';
import { elementsIn, pathOf, shadowOf } from '../routing/tree.js';

/** Fired at an element that starts to play, opens or floats. None of these leaves a shadow root. */
const ELEMENT_EVENTS = ['play', 'toggle', 'enterpictureinpicture'];
/** Fullscreen is announced at the element too, but that event does leave shadow roots. */
const SLOT_EVENTS = [...ELEMENT_EVENTS, 'fullscreenchange'];

type Hold = 'fullscreenElement' | 'pointerLockElement' | 'pictureInPictureElement';

/**
 * Hidden content keeps running, but it may not be heard or hold the page. A hidden
 * player that stayed in fullscreen, for one, would leave nothing to click on.
 */
export class Silencer {
  readonly #boundary: ReactiveElement;
  /** The slot of the content, while that is hidden. */
  #slot?: HTMLSlotElement;

  constructor(boundary: ReactiveElement) {
    this.#boundary = boundary;
  }

  /** Silences what is in `slot`, and whatever starts in there until `stop`. */
  start(slot: HTMLSlotElement): void {
    this.#slot = slot;
    for (const type of SLOT_EVENTS) slot.addEventListener(type, this, true);
    for (const element of elementsIn(slot)) {
      silence(element);
      // The main entry listens in each shadow root from its start, but `/element` does not.
      const root = shadowOf(element);
      for (const type of ELEMENT_EVENTS) root?.addEventListener(type, relay, true);
    }
    this.#releasePage();
    watchPointerLock(this.#boundary.ownerDocument);
  }

  stop(): void {
    for (const type of SLOT_EVENTS) this.#slot?.removeEventListener(type, this, true);
    this.#slot = undefined;
  }

  handleEvent(event: Event): void {
    if (!this.#slot) return;
    if (ELEMENT_EVENTS.includes(event.type)) silence(event.target as Element);
    this.#releasePage();
  }

  #releasePage(): void {
    const page = this.#boundary.ownerDocument;
    // The exits reject if the visitor was quicker, which is just as good.
    if (this.#holds('fullscreenElement')) {
      // All that is outside a fullscreen element is inert, so the fallback could not take the focus.
      const update = (): void => this.#boundary.requestUpdate();
      invoke(page, 'exitFullscreen').then(update, update);
    }
    if (this.#holds('pictureInPictureElement'))
      invoke(page, 'exitPictureInPicture').catch(() => {});
    if (this.#holds('pointerLockElement')) invoke(page, 'exitPointerLock');
  }

  #holds(hold: Hold): boolean {
    const holder = holderOf(this.#boundary.ownerDocument, hold);
    return !!holder && elementsIn(this.#slot!).includes(holder);
  }
}

const watchedPages = new WeakSet<Document>();

/**
 * A click handler may ask for the pointer and then throw, so the lock begins after the failure.
 * Only the document hears of that. One listener there serves all boundaries, and keeps none alive.
 */
export function watchPointerLock(page: Document): void {
  if (watchedPages.has(page)) return;
  watchedPages.add(page);
  invoke(page, 'addEventListener', 'pointerlockchange', (event) => {
    const path = pathOf(holderOf(page, 'pointerLockElement'));
    for (const boundary of path.filter(isBoundary)) boundary[OVERHEAR](event);
  });
}

/** The document names only the outermost shadow host, which may lie around the boundary. */
function holderOf(root: DocumentOrShadowRoot | undefined, hold: Hold): Element | undefined {
  const holder = root && member(root, hold);
  return holder ? (holderOf(shadowOf(holder), hold) ?? holder) : undefined;
}

function silence(element: Element): void {
  const name = tagOf(element);
  if (name === 'audio' || name === 'video') {
    const media = element as HTMLMediaElement;
    if (!media.paused) media.pause();
  }
  if (name === 'iframe') releaseFrame(element as HTMLIFrameElement);
  // A modal dialog makes the rest of the page inert even while it is hidden. jsdom has no `close`.
  const dialog = element as HTMLDialogElement;
  if (name === 'dialog' && dialog.close && matches(element, ':modal')) dialog.close();
  // An open popover would swallow the next Escape, and pop up again after the reset.
  const popover = element as HTMLElement;
  const isPopover = member(popover, 'popover') && member(popover, 'hidePopover');
  if (isPopover && matches(element, ':popover-open')) invoke(popover, 'hidePopover');
}

/** A game in a frame locks the pointer in its own document. That of another origin is out of reach. */
function releaseFrame({ contentDocument: page }: HTMLIFrameElement): void {
  if (!page) return;
  if (member(page, 'pointerLockElement')) invoke(page, 'exitPointerLock');
  for (const frame of invoke(page, 'querySelectorAll', 'iframe'))
    releaseFrame(frame as HTMLIFrameElement);
}
