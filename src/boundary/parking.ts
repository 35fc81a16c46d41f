import { Map } from '../built-ins.js';
import { invoke, isElement, matches, member } from '../routing/dom.js';
import { setAside } from '../routing/tree.js';
import { create, isVisible } from './page.js';
import { isUsableTemplate, templatesOf } from './templates.js';

/** Marks the `<template>` that holds the place of parked nodes. */
const PARKED = 'data-boundary-parked';

/** Fallbacks are no content. Templates do nothing, and a fallback may need the styles. */
const STAYS = '[slot]:not([slot=""]),template,style,link[rel~=stylesheet]';

/**
 * Takes a boundary's content out of the document, and puts it back.
 *
 * A `<template>` holds the place of each run of nodes. If the page removes it, as
 * when htmx swaps in new children, those nodes are gone like any others. It also
 * holds an inert copy of them, or else a page that is saved for the Back button
 * would come back without its content.
 */
export class Parking {
  readonly #boundary: Element;
  readonly #parked = new Map<Element, DocumentFragment>();

  constructor(boundary: Element) {
    this.#boundary = boundary;
  }

  /** The parked nodes, in a fragment for each run. */
  get fragments(): DocumentFragment[] {
    this.#dropReplaced();
    return [...this.#parked.values()];
  }

  /** Parks all content that is in the document now. */
  park(): void {
    this.#dropReplaced();
    for (const run of runsOfContent(this.#boundary)) {
      if (run.some(isVisible)) this.#parkRun(run);
    }
  }

  /** Puts back the parked nodes. In a clone of a failed boundary, their copies take their place. */
  putBack(): void {
    this.#dropReplaced();
    const boundary = this.#boundary;
    const places = templatesOf(boundary).filter((template) => template.hasAttribute(PARKED));
    for (const place of places) {
      const fragment = this.#parked.get(place);
      this.#parked.delete(place);
      if (fragment) place.replaceWith(fragment);
      else if (isUsableTemplate(boundary, place)) place.replaceWith(place.content);
    }
  }

  #parkRun(run: Node[]): void {
    const boundary = this.#boundary;
    const place = create(boundary, 'template', { [PARKED]: '' });
    // The nodes themselves stay with this document. In the template's they would lose their styles.
    const fragment = invoke(boundary.ownerDocument, 'createDocumentFragment');
    setAside(fragment, boundary);
    for (const node of run) {
      // The `disconnectedCallback` of one node may have removed the next.
      if (member(node, 'parentNode') !== boundary) continue;
      if (!place.parentNode) boundary.insertBefore(place, node);
      place.content.append(place.content.ownerDocument.importNode(node, true));
      fragment.append(node);
    }
    // Turbo empties the password fields of a page that it saves, but does not look in templates.
    for (const field of place.content.querySelectorAll('input')) {
      if (field.type === 'password') field.value = '';
    }
    this.#parked.set(place, fragment);
  }

  /** A morph may remove a place, or turn it into another template of the server's. */
  #dropReplaced(): void {
    for (const [place, fragment] of this.#parked) {
      if (place.parentNode === this.#boundary && place.hasAttribute(PARKED)) continue;
      this.#parked.delete(place);
      fragment.replaceChildren();
    }
  }
}

/** The children that are content, in runs of neighbours. */
function runsOfContent(boundary: Element): Node[][] {
  const runs: Node[][] = [[]];
  for (const node of boundary.childNodes) {
    if (isElement(node) && matches(node, STAYS)) runs.push([]);
    else runs.at(-1)!.push(node);
  }
  return runs;
}
