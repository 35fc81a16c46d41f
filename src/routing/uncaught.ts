import { Error, isBrowser, Node } from '../dom/built-ins.js';
import { later, soon } from '../dom/jobs.js';
import { isNode, member } from '../dom/nodes.js';
import { offerToCatchAll } from './catch-all.js';
import { deliver, type Outcome } from './deliver.js';
import type { Failure } from './failure.js';
import { ROUTED } from './report.js';

/*
 * The window reports what the page does not catch, and names no element. Tracking and the build
 * plugin's marks each look for the owner. This file hears the report and acts on their answer.
 */

/** An error or a rejection, as the window reports it. */
export interface Uncaught {
  error: unknown;
  /** Set for a rejection. */
  promise?: object;
  /** Set for an error. */
  filename?: string;
}

/** Whose an error is, and why. */
export interface Blame {
  /** The name of the rule that decided. `/debug` has a sentence for each. */
  rule: string;
  /** Set if the rule has given the error to an owner. */
  failure?: Omit<Failure, 'error' | 'path'>;
  /** Gives the path of the element that was looked at, or an empty one if it is not in the page. */
  locate?(): Node[];
  /** For an element that is not in the page yet: calls back when it should be. */
  whenPlaced?: (callback: () => void) => void;
  /** The page has named the owner, or nobody, by `ownedBy`. */
  isStated?: boolean;
  /** Tracking's steps from the owner to the error. */
  trail?: object[];
}

/** What became of one uncaught error. `/debug` puts it into words. */
export interface Explanation extends Blame {
  error: unknown;
  path?: Node[];
  outcome?: Outcome;
  /** The `outcome` is a `catch-all` that took what no boundary owns. */
  isCatchAll?: boolean;
}

/*
 * Two functions may stand on the global object, before or after we load. `/debug` puts one under
 * `EXPLAIN`, and compiled code one under `REVIEW`, which may replace tracking's blame by its own.
 */
export const EXPLAIN: unique symbol = Symbol.for('error-boundary-element.explain');
export const REVIEW: unique symbol = Symbol.for('error-boundary-element.review');

const page = globalThis as {
  [EXPLAIN]?: (explanation: Explanation) => void;
  [REVIEW]?: (uncaught: Uncaught, blame: Blame) => Blame;
};

/** Calls `route` for each report on the window. That gives the boundary which took the error. */
export function listenForUncaught(
  route: (uncaught: Uncaught, event: Event) => Outcome,
  isListening = (): boolean => true,
): void {
  function onUncaught(event: ErrorEvent & PromiseRejectionEvent): void {
    // An event that bubbles up from a node was dispatched by a script, and boundaries have heard it.
    if (isNode(event.target) || !isListening()) return;
    if (ROUTED in page) return page[EXPLAIN]?.({ error: event.error, rule: 'handed-over' });
    const uncaught =
      event.type === 'error'
        ? { error: reportedValue(event), filename: event.filename }
        : { error: event.reason, promise: event.promise };
    const boundary = route(uncaught, event);
    if (!boundary) return;
    if (!isBrowser) tellTestRunner();
    if (boundary.stopPropagation) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  }
  // Under Vitest, `window` is Node's global object, and only the document knows the real one.
  const view = member(document, 'defaultView');
  for (const type of ['error', 'unhandledrejection'])
    Node.prototype.addEventListener.call(view, type, onUncaught as EventListener, true);
}

/**
 * With jsdom, Vitest and Jest fail a run for an uncaught error, unless somebody has called
 * `window.addEventListener('error')`. Our own listener goes past that count. An error
 * that a boundary takes is handled, though, so for its length there is one that counts.
 */
function tellTestRunner(): void {
  const listener = (): void => {};
  const view = window;
  view.addEventListener('error', listener);
  soon(() => view.removeEventListener('error', listener));
}

/** Offers an error to the boundaries around its owner, and else to `catch-all`. */
export const routeByBlame = (uncaught: Uncaught, blame: Blame): Outcome =>
  route(uncaught.error, page[REVIEW]?.(uncaught, blame) ?? blame);

/**
 * For an error that a framework has caught in the code at `locate()`. If compiled code of some
 * other part of the page raised it, as a store's subscriber may, this sends it there and gives true.
 */
export function routeElsewhere(error: unknown, locate: () => Node[]): boolean {
  const caught: Blame = { rule: 'framework', failure: { source: 'manual' }, locate };
  const blame = page[REVIEW]?.({ error }, caught) ?? caught;
  if (blame !== caught) route(error, blame);
  return blame !== caught;
}

function route(error: unknown, blame: Blame, waits = 0): Outcome {
  const { rule, failure } = blame;
  const path = blame.locate?.() ?? [];
  // An element that fails just before it is inserted reports where it lands. The parser runs the
  // microtasks between an element's attributes and its insertion, so it gets a second wait.
  const mostWaits = member(document, 'readyState') === 'loading' ? 2 : 1;
  if (failure && !path.length && waits < mostWaits) {
    const wait = waits ? later : (blame.whenPlaced ?? soon);
    wait(() => route(error, blame, waits + 1));
    return undefined;
  }
  let outcome = failure && deliver({ ...failure, error, path });
  const isCatchAll = outcome === undefined && rule !== 'noise' && rule !== 'repeat';
  if (isCatchAll) outcome = offerToCatchAll(error);
  page[EXPLAIN]?.({ ...blame, error, path, outcome, isCatchAll });
  return outcome;
}

/** What browsers put before the text of a thrown value. */
const UNCAUGHT = /^uncaught (exception: )?/i;
const NAME_AND_MESSAGE = /^(\w*Error): (.*)/s;

/**
 * The value that a window's `error` event reports. There is none for a Worker's error, a script
 * from another origin or a notice, so an Error is made of what the event does tell.
 */
function reportedValue({ error, message, filename, lineno, colno }: ErrorEvent): unknown {
  if (error != null || !message) return error;
  const text = message.replace(UNCAUGHT, '');
  if (text === 'null' || text === 'undefined') return error;
  const [, name = 'Error', rest = text] = NAME_AND_MESSAGE.exec(text) ?? [];
  const made = new Error(rest);
  if (name !== made.name) made.name = name;
  // Its own stack would point at this file.
  made.stack = `${name}: ${rest}${filename ? `\n    at ${filename}:${lineno}:${colno}` : ''}`;
  return made;
}
