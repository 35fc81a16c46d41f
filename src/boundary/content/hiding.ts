import type { ReactiveElement } from 'lit';
import { isBrowser, WeakSet } from '../../dom/built-ins.js';
import { create } from '../../dom/document.js';
import { invoke, matches, member, tagOf } from '../../dom/nodes.js';
import { isBoundary, OVERHEAR } from '../../routing/boundary.js';
import { relay } from '../../routing/deliver.js';
import { elementsIn, innermost, pathOf, shadowOf, type Spotlight } from '../../routing/tree.js';

/** Fired at an element that starts to play, opens or floats. None of these leaves a shadow root. */
const ELEMENT_EVENTS = ['play', 'toggle', 'enterpictureinpicture'];
/** Fullscreen is announced at the element too, but that event does leave shadow roots. */
const SLOT_EVENTS = [...ELEMENT_EVENTS, 'fullscreenchange'];

const boundaryOf = (slot: HTMLSlotElement): ReactiveElement =>
  (slot.parentNode as ShadowRoot).host as ReactiveElement;

/**
 * Hides or shows the content's slot. Hidden content keeps running, but it may not be heard or hold
 * the page. A hidden player that stayed in fullscreen, for one, would leave nothing to click on.
 */
export function setHidden(slot: HTMLSlotElement, isHidden: boolean): void {
  if (slot.hidden === isHidden) return;
  slot.hidden = isHidden;
  if (!isBrowser) markContentHidden(boundaryOf(slot), isHidden);
  if (!isHidden) return;
  for (const type of SLOT_EVENTS) slot.addEventListener(type, keepSilent, true);
  for (const element of elementsIn(slot)) {
    silence(element);
    // The main entry listens in each shadow root from its start, but `/element` does not.
    const root = shadowOf(element);
    for (const type of ELEMENT_EVENTS) root?.addEventListener(type, relay, true);
  }
  releasePage(slot);
  watchPointerLock(slot.ownerDocument);
}

/** Silences what starts in the content's slot, as long as that is hidden. */
export function keepSilent(this: HTMLSlotElement | undefined, event: Event): void {
  if (!this?.hidden) return;
  if (ELEMENT_EVENTS.includes(event.type)) silence(event.target as Element);
  releasePage(this);
}

function releasePage(slot: HTMLSlotElement): void {
  const page = slot.ownerDocument;
  const holds = (key: Spotlight): boolean => {
    const holder = innermost(page, key);
    return !!holder && elementsIn(slot).includes(holder);
  };
  // All that is outside a fullscreen element is inert, so the fallback could not take the focus.
  const update = (): void => boundaryOf(slot).requestUpdate();
  // The exits reject if the visitor was quicker, which is just as good.
  if (holds('fullscreenElement')) invoke(page, 'exitFullscreen').then(update, update);
  if (holds('pictureInPictureElement')) invoke(page, 'exitPictureInPicture').catch(() => {});
  if (holds('pointerLockElement')) invoke(page, 'exitPointerLock');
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
    const path = pathOf(innermost(page, 'pointerLockElement'));
    for (const boundary of path.filter(isBoundary)) boundary[OVERHEAR](event);
  });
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

/*
 * jsdom and happy-dom apply no shadow root's styles to slotted content. Testing Library would find
 * a hidden button by its role there, so a style sheet of the document says what the slot does.
 */

const MARK = 'data-content-hidden';

// In jsdom any later `display` wins, even over `!important`. `visibility` is seldom set.
const RULE = `[has-error][${MARK}]>:not([slot]){display:none!important;visibility:hidden}`;

function markContentHidden(boundary: Element, isHidden: boolean): void {
  boundary.toggleAttribute(MARK, isHidden);
  const { head } = boundary.ownerDocument;
  if (head && !head.querySelector(`style[${MARK}]`))
    head.append(create(boundary, 'style', { [MARK]: '' }, RULE));
}
