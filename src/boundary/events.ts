import { classesFor } from '../dom/document.js';
import type { ErrorInfo } from '../routing/failure.js';

export interface BoundaryErrorDetail {
  /** The thrown value, untouched. */
  readonly error: unknown;
  readonly info: ErrorInfo;
}

export type BoundaryResetDetail =
  | { readonly reason: 'imperative-api'; readonly args: unknown[] }
  | {
      readonly reason: 'keys';
      readonly prev: readonly unknown[];
      readonly next: readonly unknown[];
    }
  | { readonly reason: 'ancestor' }
  | { readonly reason: 'auto-retry' };

/** Fired once for each error that a boundary catches, after its state is set. */
export type BoundaryErrorEvent = CustomEvent<BoundaryErrorDetail>;

/** Fired before the content is retried, so that a listener can repair what broke it. */
export type BoundaryResetEvent = CustomEvent<BoundaryResetDetail>;

export function fire(
  boundary: Element,
  type: 'boundary-error' | 'boundary-reset',
  detail: BoundaryErrorDetail | BoundaryResetDetail,
  bubbles = false,
): void {
  const { CustomEvent } = classesFor(boundary);
  boundary.dispatchEvent(new CustomEvent(type, { detail, bubbles, composed: bubbles }));
}

declare global {
  interface HTMLElementEventMap {
    'boundary-error': BoundaryErrorEvent;
    'boundary-reset': BoundaryResetEvent;
  }
  interface DocumentEventMap {
    'boundary-error': BoundaryErrorEvent;
  }
  interface WindowEventMap {
    'boundary-error': BoundaryErrorEvent;
  }
}
