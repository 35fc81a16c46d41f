import { fire } from '../../boundary/events.js';
import { DRIVE, type Drivable } from '../../boundary/host.js';
import { isConnected, isElement } from '../../dom/nodes.js';
import { ErrorBoundaryElement } from '../../element.js';
import type { Failure } from '../../routing/failure.js';
import { handOver } from '../../routing/hand-over.js';
import { findTracker } from '../../routing/tracker.js';
import { pathOf } from '../../routing/tree.js';

/*
 * An adapter's `<error-boundary>` holds the state: errors and resets go to it, and it tells the
 * adapter of them. With no wrapper there is such an element too, which is never put in the page.
 */

export type DrivableElement = ErrorBoundaryElement & Drivable;

/** False where the tag comes out as a plain element, as in MathML, or is an older copy's. */
export const isDrivable = (element: Element): element is DrivableElement => DRIVE in element;

const SPARE_TAG = 'error-boundary-unwrapped';

/** Makes the element of a boundary with no wrapper. `outward` gives what lies around that, innermost first. */
export function createUnplacedElement(outward: () => Node[]): DrivableElement {
  let made: Element = document.createElement('error-boundary');
  if (!isDrivable(made)) {
    ErrorBoundaryElement.define(SPARE_TAG);
    made = document.createElement(SPARE_TAG);
  }
  const element = made as DrivableElement;
  // A listener on the document that logs every caught error must hear of these too.
  element.addEventListener('boundary-error', ({ detail }) => {
    const parent = outward().filter(isElement).find(isConnected) ?? document.documentElement;
    fire(parent, 'boundary-error', detail, !element.stopPropagation);
  });
  return element;
}

/** Like `showError`, but what `boundary` declines goes along `outward`, its component's path. */
export function handOverTo(
  boundary: Element,
  outward: Node[],
  failure: Omit<Failure, 'source' | 'path'>,
): void {
  const path = outward.length ? [boundary, ...outward] : pathOf(boundary);
  handOver({ ...failure, source: 'manual', path });
}

/**
 * Calls one of the application's loggers, such as `onError`. It may run within a child's
 * handler or the element's listener, but a request that it sends must fail no boundary.
 */
export function asNobody(callback: () => void): void {
  const tracker = findTracker();
  if (tracker) tracker.runComponent({ owner: null, source: 'render', callback });
  else callback();
}
