import { Node, Set } from '../../dom/built-ins.js';
import { later, soon } from '../../dom/jobs.js';
import { offerToCatchAll } from '../../routing/catch-all.js';
import { deliver, type Outcome } from '../../routing/deliver.js';
import { isConnected, isElement, isNode, member, tagOf } from '../../dom/nodes.js';
import { isNoise } from '../../routing/noise.js';
import { ROUTED } from '../../routing/report.js';
import { isObject } from '../../dom/thrown-value.js';
import { isStandIn, pathOf } from '../../routing/tree.js';
import { libraries, type Finding, type Uncaught } from '../library.js';
import { readStack } from '../trail/frames.js';
import { elementOf } from '../trail/owner.js';
import { currentScope, stepOf, type Suspect } from '../trail/scope.js';
import { errorSteps, trailOf, type Step } from '../trail/step.js';
import { judge, type Verdict } from '../verdict/rules.js';
import { postponeErrorsDuring } from '../wrapping/postponed.js';
import { EVIDENCE } from './evidence.js';
import { explain } from './explanation.js';
import { factsOf } from './facts.js';
import { reportedValue } from './reported-value.js';

/** Listens on the window for all that the page does not catch. */
export function routeUncaughtErrors(): void {
  // Under Vitest, `window` is Node's global object, and only the document knows the real one.
  const view = member(document, 'defaultView');
  for (const type of ['error', 'unhandledrejection']) {
    // Not `window.addEventListener`: see `libraries/test-runners.ts`.
    Node.prototype.addEventListener.call(view, type, onUncaught as EventListener, true);
  }
}

function onUncaught(event: ErrorEvent & PromiseRejectionEvent): void {
  // An event that bubbles up from a node was dispatched by a script, and boundaries have heard it.
  if (isNode(event.target)) return;
  if (ROUTED in globalThis) return explain({ error: event.error, rule: 'handed-over' });
  const uncaught =
    event.type === 'error'
      ? { error: reportedValue(event), filename: event.filename, scope: currentScope() }
      : { error: event.reason, promise: event.promise };
  const boundary = postponeErrorsDuring(event, () => routeUncaught(uncaught));
  if (!boundary) return;
  for (const library of libraries) library.noteCaught?.();
  if (boundary.stopPropagation) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

interface Ruling extends Verdict {
  suspect?: Suspect;
  /** The end of the trail that was judged. */
  step?: Step;
}

export function routeUncaught(uncaught: Uncaught): Outcome {
  const { error } = uncaught;
  const ruling = findRuling(uncaught);
  // Where an Error was made is evidence once. After that, anyone may be passing it around.
  if (isObject(error)) errorSteps.set(error, undefined);
  return route(error, ruling);
}

/** Judges each trail that the evidence finds, until the answer is final. Failing that, the first counts. */
function findRuling(uncaught: Uncaught): Ruling {
  const { error, filename } = uncaught;
  const noise = isNoise(error, readStack(error).ownCode, filename);
  const judgeTrail = (step?: Step, suspect?: Finding): Ruling => {
    const facts = { ...factsOf(error, step), isNoise: noise, isContested: suspect?.isContested };
    return { ...judge(facts), suspect, step };
  };
  let first: Ruling | undefined;
  for (const find of EVIDENCE) {
    const suspect = find(uncaught);
    if (!suspect || !stepOf(suspect)) continue;
    const rulings = [...new Set(suspect.steps ?? [suspect.step])].map((step) =>
      judgeTrail(step, suspect),
    );
    const ruling = rulings.find(({ answer }) => answer !== 'owner') ?? rulings[0]!;
    if (ruling.answer !== 'unknown') return ruling;
    first ??= ruling;
  }
  return first ?? judgeTrail();
}

function route(error: unknown, ruling: Ruling, waits = 0): Outcome {
  const { rule, answer, suspect, step } = ruling;
  const isOwned = answer === 'owner';
  const path = step ? locate(elementOf(step.owner), suspect!.event) : [];
  // An element that fails just before it is inserted reports where it lands. The parser runs the
  // microtasks between an element's attributes and its insertion, so it gets a second wait.
  const mostWaits = member(document, 'readyState') === 'loading' ? 2 : 1;
  if (isOwned && !path.length && waits < mostWaits) {
    const wait = waits ? later : (suspect!.whenPlaced ?? soon);
    wait(() => route(error, ruling, waits + 1));
    return undefined;
  }
  let outcome = isOwned ? offerAlong(path, error, suspect!) : undefined;
  const isCatchAll = outcome === undefined && rule !== 'noise';
  if (isCatchAll) outcome = offerToCatchAll(error);
  explain({ error, rule, trail: trailOf(step), path, isOwned, outcome, isCatchAll });
  return outcome;
}

function offerAlong(path: Node[], error: unknown, suspect: Suspect): Outcome {
  const [element] = path;
  const isScript =
    suspect.source === 'callback' && isElement(element) && tagOf(element) === 'script';
  const source = isScript ? 'script' : suspect.source;
  const { retry, isContent } = suspect.owner!;
  return deliver({ error, source, path, retry: suspect.retry ?? retry, isContent });
}

/** The path of `element`, or an empty one if it is not in the page. */
function locate(element: Element | undefined, event: Event | undefined): Node[] {
  const current = pathOf(element);
  if (isConnected(current.at(-1)) || isStandIn(element)) return current;
  // An event's path is fixed at its dispatch, so it tells where a listener that removed itself stood.
  const path = (event?.composedPath?.() ?? []).filter(isNode);
  const index = path.indexOf(element!);
  return index >= 0 && isConnected(path.at(-1)) ? path.slice(index) : [];
}
