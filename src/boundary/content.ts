import type { ReactiveController, ReactiveElement } from 'lit';
import { isBrowser } from '../built-ins.js';
import { invoke } from '../routing/dom.js';
import { elementsIn } from '../routing/tree.js';
import { ContentTemplates } from './content-templates.js';
import { create, isParsing, listen } from './page.js';
import { Parking } from './parking.js';
import type { FailedContent } from './settings.js';
import { Silencer } from './silencer.js';
import { markContentHidden } from './simulated-dom.js';
import { templatesOf } from './templates.js';

/** A boundary's content: on show, hidden or out of the document, whatever the page does to it meanwhile. */
export class Content implements ReactiveController {
  readonly #boundary: ReactiveElement;
  readonly #templates: ContentTemplates;
  #parking?: Parking;
  #slot?: HTMLSlotElement;
  #silencer?: Silencer;
  /** Healthy content is kept too. */
  #treatment: FailedContent = 'keep';
  #areTemplatesCleared = false;

  constructor(boundary: ReactiveElement) {
    this.#boundary = boundary;
    this.#templates = new ContentTemplates(boundary);
    boundary.addController(this);
  }

  get slot(): HTMLSlotElement {
    if (!this.#slot) {
      this.#slot = create(this.#boundary, 'slot');
      listen(this.#slot, 'slotchange', () => this.#onChildrenChanged());
    }
    return this.#slot;
  }

  get isHidden(): boolean {
    return this.#treatment !== 'keep';
  }

  /** The elements of the content, parked ones included. */
  get elements(): Element[] {
    const roots = [this.slot, ...(this.#parking?.fragments ?? [])];
    return roots.flatMap((root) => elementsIn(root as Element));
  }

  hostConnected(): void {
    const boundary = this.#boundary;
    if (boundary.hasUpdated) this.sync();
    // The parser connects a boundary at its start tag, before its templates and its fallback exist.
    if (!isParsing(boundary)) return;
    const update = (): void => boundary.requestUpdate();
    invoke(boundary.ownerDocument, 'addEventListener', 'readystatechange', update, { once: true });
  }

  /** Hides or shows the content now. Its nodes are parked or put back by the next `sync`. */
  treat(treatment: FailedContent): void {
    const wasHidden = this.isHidden;
    this.#treatment = treatment;
    this.#areTemplatesCleared = false;
    if (this.isHidden === wasHidden) return;
    this.slot.hidden = this.isHidden;
    if (!isBrowser) markContentHidden(this.#boundary, this.isHidden);
    if (this.isHidden) (this.#silencer ??= new Silencer(this.#boundary)).start(this.slot);
    else this.#silencer?.stop();
  }

  /** Brings the boundary's children in line with the treatment. */
  sync(): void {
    // Most boundaries are healthy and have no template, so there is nothing to put back or build.
    if (!this.isHidden && !this.#parking && !templatesOf(this.#boundary).length) return;
    this.#parking ??= new Parking(this.#boundary);
    if (this.#treatment !== 'disconnect') this.#parking.putBack();
    // A script that the parser has yet to reach would not find the elements before it.
    else if (!isParsing(this.#boundary)) this.#parking.park();
    // Nobody would see what is built while hidden, and the reset builds it anew.
    if (!this.isHidden && !this.#areTemplatesCleared) this.#templates.build();
  }

  /** Removes what the templates built. It is built anew once `treat` puts the content on show. */
  clearTemplates(): void {
    this.#templates.clear();
    this.#areTemplatesCleared = true;
  }

  /** For an event that stays in a shadow root of the content. */
  overhear(event: Event): void {
    this.#silencer?.handleEvent(event);
  }

  #onChildrenChanged(): void {
    if (isParsing(this.#boundary)) this.#boundary.requestUpdate();
    else this.sync();
  }
}
