import { WeakMap } from '../../dom/built-ins.js';
import { create, isVisible } from '../../dom/document.js';
import { invoke, isElement, matches, member } from '../../dom/nodes.js';
import { setAside } from '../../routing/tree.js';
import { isUsableTemplate, templatesOf } from './templates.js';

/** Marks the `<template>` that holds the place of parked nodes. */
const PARKED = 'data-boundary-parked';

/** Fallbacks are no content. Templates do nothing, and a fallback may need the styles. */
const STAYS = '[slot]:not([slot=""]),template,style,link[rel~=stylesheet]';

/** The parked nodes whose place each template holds. */
const parked = new WeakMap<Element, DocumentFragment>();

/** A place is the template that stands where parked nodes were. A morph may reuse it for another. */
const isPlace = (template: Element): boolean => template.hasAttribute(PARKED);

/**
 * Parks a boundary's content: takes it out of the document, for `failed-content="disconnect"`.
 *
 * A `<template>` holds the place of each run of nodes. If the page removes it, as
 * when htmx swaps in new children, those nodes are gone like any others. It also
 * holds an inert copy of them, or else a page that is saved for the Back button
 * would come back without its content.
 */
export function park(boundary: Element): void {
  for (const run of runsOfContent(boundary)) {
    if (run.some(isVisible)) parkRun(boundary, run);
  }
}

/** The parked nodes, in a fragment for each run. */
export const parkedIn = (boundary: Element): DocumentFragment[] =>
  templatesOf(boundary)
    .filter(isPlace)
    .flatMap((place) => parked.get(place) ?? []);

/** Puts back the parked nodes. In a clone of a failed boundary, their copies take their place. */
export function putBack(boundary: Element): void {
  for (const place of templatesOf(boundary).filter(isPlace)) {
    const fragment = parked.get(place);
    if (fragment) place.replaceWith(fragment);
    else if (isUsableTemplate(boundary, place)) place.replaceWith(place.content);
  }
}

function parkRun(boundary: Element, run: Node[]): void {
  const place = create(boundary, 'template', { [PARKED]: '' });
  // The nodes themselves stay with this document. In the template's they would lose their styles.
  const fragment = invoke(boundary.ownerDocument, 'createDocumentFragment');
  parked.set(place, fragment);
  setAside(fragment, () => (isPlace(place) && place.parentNode) || undefined);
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
