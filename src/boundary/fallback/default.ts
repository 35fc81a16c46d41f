import { create } from '../../dom/document.js';

/**
 * Builds the message and the Try again button. It takes no Lit template, since lit-html
 * calls members of `document` that markup can hide, and the last resort must always work.
 */
export function createDefaultFallback(boundary: Element): HTMLElement {
  const message = create(boundary, 'slot', { name: 'message' }, 'Something went wrong.');
  const retry = create(boundary, 'slot', { name: 'retry' }, 'Try again');
  return create(
    boundary,
    'div',
    { part: 'fallback' },
    create(boundary, 'span', { part: 'message' }, message),
    create(boundary, 'button', { part: 'retry', type: 'button', 'data-boundary-reset': '' }, retry),
  );
}
