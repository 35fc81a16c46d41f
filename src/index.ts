import { ErrorBoundaryElement } from './element.js';
import { startTracking } from './tracking/start.js';

export * from './element.js';

// On a server there is nothing to track. Lit's DOM shim brings a registry but no document.
if (typeof document !== 'undefined') startTracking();
if (typeof customElements !== 'undefined') ErrorBoundaryElement.define();
