import { fire } from '../../boundary/events.js';
import type { ErrorBoundaryElement } from '../../element.js';
import { isConnected, isElement } from '../../dom/nodes.js';

/**
 * Makes the element of a boundary with no wrapper. It is never put in the page, but holds the state
 * as any other does. `outward` gives what lies around the boundary, innermost first.
 */
export function createUnplacedElement(outward: () => Node[]): ErrorBoundaryElement {
  const element = document.createElement('error-boundary');
  // Lit runs no update until this is called, and keys are compared in an update.
  element.connectedCallback();
  // A listener on the document that logs every caught error must hear of these too.
  element.addEventListener('boundary-error', ({ detail }) => {
    const parent = outward().filter(isElement).find(isConnected) ?? document.documentElement;
    fire(parent, 'boundary-error', detail, !element.stopPropagation);
  });
  return element;
}
