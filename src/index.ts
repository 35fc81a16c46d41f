import { customElements, findLostBuiltIn } from './dom/built-ins.js';
import { ErrorBoundaryElement } from './element.js';
import { startTracking } from './tracking/start.js';

export { followAwaits, ownedBy } from './controls.js';
export * from './element.js';

// On a server there is nothing to track. Lit's DOM shim brings a registry but no document.
const isPage = typeof document !== 'undefined';
const lost = isPage && findLostBuiltIn();

if (lost) {
  console.warn(`<error-boundary> is off: the page has replaced ${lost}. Load the library first.`);
} else {
  if (isPage) startTracking();
  if (customElements) ErrorBoundaryElement.define();
}
