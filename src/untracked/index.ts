import { ownedBy as ownedByTracking } from '../controls.js';
import { customElements } from '../dom/built-ins.js';
import { ErrorBoundaryElement } from '../element.js';
import { markingAs } from '../marks/index.js';

/* The main entry, as the build plugin's `tracking: false` gives it. It wraps nothing of the page's. */

export { followAwaits } from '../controls.js';
export * from '../element.js';

export const ownedBy: typeof ownedByTracking = (node, callback) => {
  // Another copy of the library on the page may be tracking.
  const tracked = ownedByTracking(node, callback);
  return tracked !== callback || typeof document === 'undefined'
    ? tracked
    : markingAs(node ?? null, callback);
};

if (customElements) ErrorBoundaryElement.define();
