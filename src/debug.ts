import { Object, Reflect, WeakRef } from './dom/built-ins.js';
import { describeTrail } from './debug/trail.js';
import { describeOutcome, REASONS, type Rule } from './debug/sentences.js';
import { fill, type Line } from './debug/line.js';
import type { BoundaryErrorDetail } from './element.js';
import { isBoundary } from './routing/boundary.js';
import { getErrorMessage } from './dom/thrown-value.js';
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
  const { rule } = explanation;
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
    trail.length ? ['Way: ', ...describeTrail(trail, path)] : [],
    ['Why: ', reason],
    advice ? ['Cure: ', advice] : [],
  ];
  console.info(...fill(lines.filter((line) => line.length)));
}

// A server has nothing to explain, and a second copy would say everything twice.
if (typeof document !== 'undefined' && !(EXPLAIN in globalThis)) {
  Reflect.defineProperty(globalThis, EXPLAIN, { value: explain });
  window.addEventListener(
    'boundary-error',
    ({ detail }) => (lastCaught = new WeakRef(detail)),
    true,
  );
}
