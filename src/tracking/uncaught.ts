import { offerToCatchAll } from '../routing/catch-all.js';
import { deliver, type Outcome } from '../routing/deliver.js';
import { ROUTED } from '../routing/report.js';
import { isNoise } from '../routing/thrown-value.js';
import { pathOf } from '../routing/tree.js';
import { elementOf, errorOwners } from './owner.js';
import { postponeErrorsDuring } from './postponed.js';
import { currentScope, type Scope, type Suspect } from './scope.js';
import { onZoneRejection } from './zone.js';

/** An error or a rejection, as the window reports it. */
export interface Uncaught {
  error: unknown;
  /** Set for a rejection. */
  promise?: object;
  /** Set for an error. */
  filename?: string;
  /** For an error, the scope in which it is reported. */
  scope?: Scope;
}

/** Names a suspect, or gives `undefined` if it knows nothing of this error. */
export type Evidence = (uncaught: Uncaught) => Suspect | undefined;

/** Listens on the window. The first evidence that names an owner decides where an error goes. */
export function routeUncaughtErrors(evidence: Evidence[]): void {
  const handle = (uncaught: Uncaught): Outcome => {
    const { error } = uncaught;
    let suspect: Suspect | undefined;
    evidence.some((find) => (suspect = find(uncaught))?.owner);
    // Where an Error was made is evidence once. After that, anyone may be passing it around.
    if (Object(error) === error) errorOwners.set(error as object, undefined);
    return isNoise(error) ? undefined : route(uncaught, suspect);
  };
  const listener = (event: Event): void => {
    // An event that bubbles up from a node was dispatched by a script, and boundaries have heard it.
    if ((event.target as Node | null)?.nodeType || ROUTED in globalThis) return;
    const boundary = postponeErrorsDuring(event, () =>
      handle(describe(event as ErrorEvent & PromiseRejectionEvent)),
    );
    if (boundary && boundary.stopPropagation) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  };
  window.addEventListener('error', listener, true);
  window.addEventListener('unhandledrejection', listener, true);
  onZoneRejection((error) => handle({ error, promise: {} }));
}

function describe(event: ErrorEvent & PromiseRejectionEvent): Uncaught {
  if (event.type !== 'error') return { error: event.reason, promise: event.promise };
  const { message, filename } = event;
  // The browser withholds the value for a script from another origin, and a notice has none.
  const hasNoValue = event.error == null && /^(Script error|ResizeObserver loop)/.test(message);
  return { error: hasNoValue ? new Error(message) : event.error, filename, scope: currentScope() };
}

function route(uncaught: Uncaught, suspect: Suspect | undefined, waits = 0): Outcome {
  const { error, filename } = uncaught;
  if (!suspect?.owner) return offerToCatchAll(error, filename);
  const path = locate(suspect);
  // An element that fails just before it is inserted reports where it lands. The parser runs the
  // microtasks between an element's attributes and its insertion, so it gets a second wait.
  if (!path.length && waits < (document.readyState === 'loading' ? 2 : 1)) {
    const wait = waits ? setTimeout : (suspect.whenPlaced ?? queueMicrotask);
    wait(() => route(uncaught, suspect, waits + 1));
    return undefined;
  }
  const isScript =
    suspect.source === 'callback' && (path[0] as Element | undefined)?.localName === 'script';
  const source = isScript ? 'script' : suspect.source;
  const retry = suspect.retry ?? suspect.owner.retry;
  return deliver({ error, source, path, retry }) ?? offerToCatchAll(error, filename);
}

/** The path of the suspect's element, or an empty one if it is not in the page. */
function locate({ owner, event }: Suspect): Node[] {
  const element = elementOf(owner);
  if (element?.isConnected) return pathOf(element);
  // An event's path is fixed at its dispatch, so it tells where a listener that removed itself stood.
  const path = (event?.composedPath?.() ?? []).filter((node) => 'nodeType' in node) as Node[];
  const index = path.indexOf(element!);
  return index >= 0 && path.at(-1)!.isConnected ? path.slice(index) : [];
}
