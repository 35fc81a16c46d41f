import { Node } from '../built-ins.js';
import { later, soon } from '../defer.js';
import { offerToCatchAll } from '../routing/catch-all.js';
import { deliver, type Outcome } from '../routing/deliver.js';
import { isConnected, isElement, isNode, member, tagOf } from '../routing/dom.js';
import { isNoise } from '../routing/noise.js';
import { ROUTED } from '../routing/report.js';
import { isObject } from '../routing/thrown-value.js';
import { isStandIn, pathOf } from '../routing/tree.js';
import { libraries } from './library.js';
import { readStack } from './ownership/frames.js';
import { elementOf, errorOwners, isNobody } from './ownership/owner.js';
import { postponeErrorsDuring } from './ownership/postponed.js';
import { isProved } from './ownership/proof.js';
import { currentScope, type Scope, type Suspect } from './ownership/scope.js';
import { reportedValue } from './reported-value.js';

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

let evidence: Evidence[] = [];

/** Listens on the window for all that the page does not catch. */
export function routeUncaughtErrors(kinds: Evidence[]): void {
  evidence = kinds;
  // Under Vitest, `window` is Node's global object, and only the document knows the real one.
  const view = member(document, 'defaultView');
  for (const type of ['error', 'unhandledrejection']) {
    // Not `window.addEventListener`: see `libraries/test-runners.ts`.
    Node.prototype.addEventListener.call(view, type, onUncaught, true);
  }
}

function onUncaught(event: Event): void {
  // An event that bubbles up from a node was dispatched by a script, and boundaries have heard it.
  if (isNode(event.target) || ROUTED in globalThis) return;
  const boundary = postponeErrorsDuring(event, () =>
    routeUncaught(describe(event as ErrorEvent & PromiseRejectionEvent)),
  );
  if (!boundary) return;
  for (const library of libraries) library.noteCaught?.();
  if (boundary.stopPropagation) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

function describe(event: ErrorEvent & PromiseRejectionEvent): Uncaught {
  if (event.type !== 'error') return { error: event.reason, promise: event.promise };
  return { error: reportedValue(event), filename: event.filename, scope: currentScope() };
}

/** The first evidence that names an owner decides where an error goes. */
export function routeUncaught(uncaught: Uncaught): Outcome {
  const { error } = uncaught;
  let suspect: Suspect | undefined;
  for (const find of evidence) {
    suspect = find(uncaught);
    if (suspect?.owner && isProved(suspect.owner, error)) break;
    suspect = undefined;
  }
  // Where an Error was made is evidence once. After that, anyone may be passing it around.
  if (isObject(error)) errorOwners.set(error, undefined);
  return isNoise(error, readStack(error).ownCode, uncaught.filename)
    ? undefined
    : route(uncaught, suspect);
}

function route(uncaught: Uncaught, suspect: Suspect | undefined, waits = 0): Outcome {
  const { error } = uncaught;
  if (!suspect?.owner || isNobody(suspect.owner)) return offerToCatchAll(error);
  const path = locate(suspect);
  // An element that fails just before it is inserted reports where it lands. The parser runs the
  // microtasks between an element's attributes and its insertion, so it gets a second wait.
  if (!path.length && waits < (member(document, 'readyState') === 'loading' ? 2 : 1)) {
    const wait = waits ? later : (suspect.whenPlaced ?? soon);
    wait(() => route(uncaught, suspect, waits + 1));
    return undefined;
  }
  const [element] = path;
  const isScript =
    suspect.source === 'callback' && isElement(element) && tagOf(element) === 'script';
  const source = isScript ? 'script' : suspect.source;
  const retry = suspect.retry ?? suspect.owner.retry;
  const { isContent } = suspect.owner;
  return deliver({ error, source, path, retry, isContent }) ?? offerToCatchAll(error);
}

/** The path of the suspect's element, or an empty one if it is not in the page. */
function locate({ owner, event }: Suspect): Node[] {
  const element = elementOf(owner);
  const current = pathOf(element);
  if (isConnected(current.at(-1)) || isStandIn(element)) return current;
  // An event's path is fixed at its dispatch, so it tells where a listener that removed itself stood.
  const path = (event?.composedPath?.() ?? []).filter(isNode);
  const index = path.indexOf(element!);
  return index >= 0 && isConnected(path.at(-1)) ? path.slice(index) : [];
}
