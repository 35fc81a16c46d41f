import { isBoundary } from '../routing/boundary.js';
import { isControlFlow, readText, urlsIn } from '../dom/thrown-value.js';
import type { Explanation } from '../routing/uncaught.js';
import type { Verdict } from '../tracking/verdict/rules.js';
import type { Line } from './lines.js';

// A page that names no charset would garble any character here that is not ASCII.
const WRAP =
  'wrap the callback in ownedBy(this, ...), or in ownedBy with any node of the boundary.';
const PLUGIN = 'In a component, the build plugin finds the owner by itself.';
const STATE = `start the work with boundary.run(...), or ${WRAP}`;

/** Those of `tracking/verdict/rules.ts`, of `marks/review.ts`, and one for what we report ourselves. */
export type Rule =
  Verdict['rule'] | 'written-in' | 'dropped' | 'unmarked' | 'repeat' | 'handed-over';

/** For each rule: why it decides, and what to do about a miss. */
export const REASONS: Record<Rule, { reason: string; cure?: string }> = {
  noise: {
    reason:
      'it is noise: an answer such as a cancelled request, or an error that ignoreErrors names.',
    cure: 'if it is a real failure, catch it and hand it over with showBoundary(node, error).',
  },
  page: {
    reason:
      "no element's code led to it, so it is the page's own. The way is also lost at an await of what is no promise, and in a framework's scheduler.",
    cure: `if it should fail a boundary, ${STATE} ${PLUGIN}`,
  },
  contested: {
    reason:
      'code of another boundary, or of the page, ran at the same moment and could have raised it too.',
    cure: `return the async function's promise from the listener, or start it with boundary.run(...). ${PLUGIN}`,
  },
  disowned: { reason: "the callback is wrapped in ownedBy(null, ...), which makes it nobody's." },
  scheduler: {
    reason: "a microtask may be a scheduler's, which works for the whole page (rule 5).",
    cure: `${WRAP} ${PLUGIN}`,
  },
  router: {
    reason:
      "it was started by other code during a navigation, and a router's work is the next page's (rule 5).",
    cure: STATE,
  },
  shared: {
    reason: 'others use the same observer, Worker or listener, so it may be theirs (rule 4).',
    cure: `${WRAP} ${PLUGIN}`,
  },
  'class-loop': {
    reason:
      'one element started this loop and the others of its class did not, so it may serve them all (rule 4).',
    cure: `${WRAP} ${PLUGIN}`,
  },
  'helper-raised': {
    reason:
      "a helper's loop may serve others too, but this error was raised by its callback itself (rule 4).",
  },
  'helper-loop': {
    reason:
      "it came through a helper's or a library's loop or list of callbacks, which may serve others too (rule 4).",
    cure: `${WRAP} ${PLUGIN}`,
  },
  'own-loop': {
    reason: "a loop or a listener is the element's if its own code gave the callback (rule 3).",
  },
  'started-work': { reason: 'work that an element starts, and that ends, is its own (rule 2).' },
  'own-call': { reason: "what an element's code calls is the element's (rule 1)." },
  'written-in': {
    reason: 'the build plugin has marked the function that raised it as written in that component.',
  },
  dropped: {
    reason: 'the build plugin has marked the rejected promise as one that this component dropped.',
  },
  unmarked: {
    reason: 'it came through no component that the build plugin has compiled, and tracking is off.',
    cure: `if it should fail a boundary, ${STATE} For a component of a package, name that in the plugin's include.`,
  },
  repeat: { reason: 'it has been offered already, and the framework has reported it once more.' },
  'handed-over': {
    reason:
      'no rule was needed. It came straight from showBoundary, showError, an adapter or a task of run, or from a function that you gave us, such as shouldCatch.',
    cure: 'hand it over with a node that is in a boundary, and see that shouldCatch lets it in.',
  },
};

/** The frames of tracking's wrappers, below which a stack is not the owner's. */
const WRAPPER = /ownedBy\d|trackedCall/;

/** A handler and one function that it calls. A store and its subscriber would be one more. */
const OWN_FRAMES = 2;

/** A button that writes to a store runs its subscribers. In a boundary, it would be hidden for their errors. */
function cureForNoBoundary({ error, trail }: Explanation): string {
  const around = 'put an <error-boundary> around the owner';
  if (!trail) return `${around}.`;
  const frames = urlsIn(readText(error, 'stack').split(WRAPPER)[0]!).length;
  if (frames > 0 && frames <= OWN_FRAMES)
    return `${around}, if the function that threw is its own.`;
  return `see whose function threw. The owner may only have set it off, as a store's writer does a subscriber. Wrap that function in ownedBy with the node that it works for, and see that this node is in a boundary. ${PLUGIN}`;
}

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
    return because(': its owner is in no boundary.', cureForNoBoundary(explanation));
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
