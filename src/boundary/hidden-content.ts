import { elementsIn } from '../routing/tree.js';

/** Hides or shows the content. Hidden content keeps running, but may not be heard or block the page. */
export function setContentHidden(slot: HTMLSlotElement, hidden: boolean): void {
  slot.hidden = hidden;
  for (const type of ['play', 'toggle']) {
    slot[hidden ? 'addEventListener' : 'removeEventListener'](type, silenceTarget, true);
  }
  if (hidden) elementsIn(slot).forEach(silence);
}

export function silenceTarget(event: Event): void {
  silence(event.target as Element);
}

function silence(element: Element): void {
  const name = element.localName;
  if (name === 'audio' || name === 'video') {
    const media = element as HTMLMediaElement;
    if (!media.paused) media.pause();
  } else if (
    name === 'dialog' &&
    (element as HTMLDialogElement).close &&
    element.matches(':modal')
  ) {
    // A modal dialog makes the rest of the page inert even while it is hidden.
    (element as HTMLDialogElement).close();
  }
}
