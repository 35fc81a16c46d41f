import type { ReactiveElement } from 'lit';
import { invoke } from '../dom/nodes.js';
import { buildTemplates } from './content-templates.js';
import { isParsing } from './page.js';
import { putBack } from './parking.js';

/* All that a boundary which has never failed does for its content. */

/** Builds the content templates, and brings back what a clone of a failed boundary has parked. */
export function showContent(boundary: Element): void {
  // Most boundaries have no template, so there is nothing to do.
  if (!boundary.querySelector('template')) return;
  putBack(boundary);
  buildTemplates(boundary);
}

/** The parser connects a boundary at its start tag, before its templates and its fallback exist. */
export function updateAfterParsing(boundary: ReactiveElement): void {
  if (!isParsing(boundary)) return;
  const update = (): void => boundary.requestUpdate();
  invoke(boundary.ownerDocument, 'addEventListener', 'readystatechange', update, { once: true });
}
