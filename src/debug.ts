import { Object, Reflect, WeakRef } from './dom/built-ins.js';
import { describeOutcome, REASONS, type Rule } from './debug/sentences.js';
import { describeOwner, describeTrail, fill, type Line } from './debug/lines.js';
import type { BoundaryErrorDetail } from './element.js';
import { isBoundary } from './routing/boundary.js';
import { invoke, isElement, member, tagOf } from './dom/nodes.js';
import { getErrorMessage } from './dom/thrown-value.js';
import { findBoundary } from './routing/tree.js';
import { EXPLAIN, type Explanation } from './routing/uncaught.js';
import type { StepFacts } from './tracking/verdict/facts.js';

/*
 * The `/debug` entry. It says in the console why each uncaught error went where it did, and
 * changes no verdict. The build makes one file of it, which loads as a module or a classic script.
 */

/** The last error that a boundary took, for those that the library reports only afterwards. */
let lastCaught: WeakRef<BoundaryErrorDetail> | undefined;

function explain(explanation: Explanation): void {
  const { error, path = [] } = explanation;
  const trail = (explanation.trail ?? []) as StepFacts[];
  // A script outside every boundary is the page itself.
  if (trail[0]?.api === 'script' && explanation.failure && !path.some(isBoundary))
    explanation = { ...explanation, rule: 'page', failure: undefined };
  const { rule, failure } = explanation;
  const caught = lastCaught?.deref();
  if (rule === 'handed-over' && caught && Object.is(caught.error, error))
    explanation = { ...explanation, outcome: caught.info.boundary };

  const [verdict, ownersCure] = describeOutcome(explanation);
  const { reason, cure } = REASONS[rule as Rule];
  const isMiss = !explanation.outcome || explanation.isCatchAll;
  const advice = isMiss && (ownersCure ?? cure);
  const lines: Line[] = [
    // The message is the user's text, and must not be read as a format.
    ['<error-boundary>: "', { text: getErrorMessage(error) }, '" ', ...verdict],
    failure && !trail.length ? ['Owner: ', ...describeOwner(path)] : [],
    trail.length ? ['Way: ', ...describeTrail(trail, path)] : [],
    ['Why: ', reason],
    advice ? ['Cure: ', advice] : [],
  ];
  console.info(...fill(lines.filter((line) => line.length)));
}

/** The browser reports no rejection of a classic script from another origin, so nothing else would tell. */
function checkScript(script: unknown): void {
  if (!isElement(script) || tagOf(script) !== 'script' || !findBoundary(script)) return;
  const { src, type, crossOrigin } = script as HTMLScriptElement;
  const isForeign = /^https?:/.test(src) && !src.startsWith(`${location.origin}/`);
  if (!isForeign || crossOrigin !== null || type === 'module') return;
  const lines: Line[] = [
    ['<error-boundary>: ', { node: script }, ' loads ', { text: src }, ' from another origin.'],
    ['Why: the browser reports none of its rejections, and its errors only as "Script error.".'],
    ['Cure: give the script the crossorigin attribute. Its server must allow that by CORS.'],
  ];
  console.info(...fill(lines));
}

// A server has nothing to explain, and a second copy would say everything twice.
if (typeof document !== 'undefined' && !(EXPLAIN in globalThis)) {
  Reflect.defineProperty(globalThis, EXPLAIN, { value: explain });
  window.addEventListener(
    'boundary-error',
    ({ detail }) => (lastCaught = new WeakRef(detail)),
    true,
  );
  for (const script of member(document, 'scripts')) checkScript(script);
  invoke(document, 'addEventListener', 'load', ({ target }) => checkScript(target), true);
}
