import type { ErrorInfo, Failure } from './failure.js';

/*
 * Registered symbols are the same in every copy of the library, so a boundary is
 * recognised under any tag name, whichever copy defined it.
 */

export const OFFER: unique symbol = Symbol.for('error-boundary-element.offer');
export const OVERHEAR: unique symbol = Symbol.for('error-boundary-element.overhear');
export const BREAK: unique symbol = Symbol.for('error-boundary-element.break');
export const RESET: unique symbol = Symbol.for('error-boundary-element.reset');

/** All that routing knows of a boundary. */
export interface Boundary extends HTMLElement {
  readonly hasError: boolean;
  readonly catchAll: boolean;
  readonly stopPropagation: boolean;
  /** Gives true if the boundary takes the failure. */
  [OFFER](failure: Failure, info: ErrorInfo): boolean;
  /** Tells it of an event in its content that does not bubble up to it, as from within a shadow root. */
  [OVERHEAR](event: Event): void;
  /**
   * Tells it that this child, a part of its fallback, could not render. Gives true if that is
   * the page's default, which would fail in each boundary further out as well.
   */
  [BREAK](child: Node): boolean | undefined;
  /** Tells it that a boundary around it has been reset. */
  [RESET](detail: { reason: 'ancestor' }): void;
}

export const isBoundary = (node: object): node is Boundary => OFFER in node;
