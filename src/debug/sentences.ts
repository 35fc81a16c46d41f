import { isBoundary } from '../routing/boundary.js';
import { isControlFlow } from '../dom/thrown-value.js';
import type { Explanation } from '../routing/uncaught.js';
import type { Verdict } from '../tracking/verdict/rules.js';
import type { Line } from './line.js';

// A page that names no charset would garble any character here that is not ASCII.
const WRAP =
  'wrap the callback in ownedBy(this, ...), or in ownedBy with any node of the boundary.';
const STATE = `start the work with boundary.run(...), or ${WRAP}`;

/** `handed-over` is for an error that the library reports itself, after offering it. */
export type Rule = Verdict['rule'] | 'handed-over';

/** For each rule of `tracking/verdict/rules.ts`: why it decides, and what to do about a miss. */
export const REASONS: Record<Rule, { reason: string; cure?: string }> = {
  noise: {
    reason:
      'it is noise: an answer such as a cancelled request, or an error that ignoreErrors names.',
    cure: 'if it is a real failure, catch it and hand it over with showBoundary(node, error).',
  },
  page: {
    reason:
      "no element's code led to it, so it is the page's own. The way is also lost at an await of what is no promise, and in a framework's scheduler.",
    cure: `if it should fail a boundary, ${STATE}`,
  },
  contested: {
    reason:
      'code of another boundary, or of the page, ran at the same moment and could have raised it too.',
    cure: "return the async function's promise from the listener, or start it with boundary.run(...).",
  },
  disowned: { reason: "the callback is wrapped in ownedBy(null, ...), which makes it nobody's." },
  scheduler: {
    reason: "a microtask may be a scheduler's, which works for the whole page (rule 5).",
    cure: WRAP,
  },
  router: {
    reason:
      "it was started by other code during a navigation, and a router's work is the next page's (rule 5).",
    cure: STATE,
  },
  shared: {
    reason: 'others use the same observer, Worker or listener, so it may be theirs (rule 4).',
    cure: WRAP,
  },
  'class-loop': {
    reason:
      'one element started this loop and the others of its class did not, so it may serve them all (rule 4).',
    cure: WRAP,
  },
  'helper-raised': {
    reason:
      "a helper's loop may serve others too, but this error was raised by its callback itself (rule 4).",
  },
  'helper-loop': {
    reason:
      "it came through a helper's or a library's loop or list of callbacks, which may serve others too (rule 4).",
    cure: WRAP,
  },
  'own-loop': {
    reason: "a loop or a listener is the element's if its own code gave the callback (rule 3).",
  },
  'started-work': { reason: 'work that an element starts, and that ends, is its own (rule 2).' },
  'own-call': { reason: "what an element's code calls is the element's (rule 1)." },
  'handed-over': {
    reason:
      'no rule was needed. It came straight from showBoundary, showError, an adapter or a task of run, or from a function that you gave us, such as shouldCatch.',
    cure: 'hand it over with a node that is in a boundary, and see that shouldCatch lets it in.',
  },
};

/** The verdict, and the cure if the owner was found but no boundary took its error. */
export function describeOutcome(explanation: Explanation): [verdict: Line, cure?: string] {
  const { error, outcome, failure, isCatchAll, path = [] } = explanation;
  const taker: Line = outcome
    ? ['was taken by ', { node: outcome }, isCatchAll ? ', as the catch-all' : '']
    : ['was taken by no boundary'];
  const because = (text: string, cure?: string): [Line, string?] => [[...taker, text], cure];

  if (isControlFlow(error)) return because(': Next.js throws it to navigate.');
  if (!failure || (outcome && !isCatchAll)) return because('.');
  if (!path.length) {
    return because(
      ': its owner has left the page.',
      'stop the work when the element is removed, or give it to one that stays with ownedBy.',
    );
  }
  const nearest = path.slice(1).find(isBoundary) ?? path.find(isBoundary);
  if (isCatchAll || !nearest)
    return because(': its owner is in no boundary.', 'put an <error-boundary> around the owner.');
  if (!(nearest as HTMLElementTagNameMap['error-boundary']).shouldCatch) {
    return because(
      ': its owner is in a fallback, whose errors go outward.',
      'put another <error-boundary> around that one.',
    );
  }
  return [
    [...taker, ': shouldCatch of ', { node: nearest }, ' said no.'],
    'let shouldCatch return true for it, or put another <error-boundary> around that one.',
  ];
}
