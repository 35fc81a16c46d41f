import { Object, Set, TypeError } from '../../dom/built-ins.js';
import { create } from '../../dom/document.js';
import type { FallbackRender, Host } from '../host.js';

/** The two texts of the default fallback. One that is left out stays ours. */
export interface FallbackTexts {
  message?: string;
  retry?: string;
}

interface PageDefault {
  render?: FallbackRender;
  texts?: FallbackTexts;
  /** The failed boundaries that are in the page, which follow a change at once. */
  readonly failed: Set<Host>;
}

/** Kept on the global object, where every copy of the library sees it. */
const DEFAULT: unique symbol = Symbol.for('error-boundary-element.default');

export const pageDefault = (): PageDefault =>
  ((globalThis as { [DEFAULT]?: PageDefault })[DEFAULT] ??= { failed: new Set() });

/**
 * Sets the default fallback of every boundary on the page, also of those that show it now: its two
 * texts, or a function like `fallbackRender`. `null` restores ours.
 */
export function setDefaultFallback(fallback: FallbackTexts | FallbackRender | null): void {
  const isFunction = typeof fallback === 'function';
  if (!isFunction && fallback !== null && !areTexts(fallback)) {
    throw new TypeError(
      'setDefaultFallback() takes a function, null or { message, retry } as strings.',
    );
  }
  const page = pageDefault();
  page.render = isFunction ? fallback : undefined;
  page.texts = isFunction ? undefined : { ...fallback };
  for (const boundary of page.failed) boundary.requestUpdate();
}

function areTexts(value: unknown): boolean {
  const entries = Object.entries(value ?? {});
  return (
    entries.length > 0 &&
    entries.every(
      ([key, text]) =>
        (key === 'message' || key === 'retry') && (text === undefined || typeof text === 'string'),
    )
  );
}

/**
 * Builds the message and the Try again button. It takes no Lit template, since lit-html
 * calls members of `document` that markup can hide, and the last resort must always work.
 */
export function createDefaultFallback(boundary: Element, texts?: FallbackTexts): HTMLElement {
  const message = create(
    boundary,
    'slot',
    { name: 'message' },
    texts?.message ?? 'Something went wrong.',
  );
  const retry = create(boundary, 'slot', { name: 'retry' }, texts?.retry ?? 'Try again');
  return create(
    boundary,
    'div',
    { part: 'fallback' },
    create(boundary, 'span', { part: 'message' }, message),
    create(boundary, 'button', { part: 'retry', type: 'button', 'data-boundary-reset': '' }, retry),
  );
}
