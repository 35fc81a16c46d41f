import type { Outcome } from '../../routing/deliver.js';
import type { StepFacts } from '../verdict/facts.js';
import type { Verdict } from '../verdict/rules.js';

/** What became of one uncaught error. `/debug` puts it into words. */
export interface Explanation {
  error: unknown;
  /** `handed-over` is for an error that the library reports itself, after offering it. */
  rule: Verdict['rule'] | 'handed-over';
  trail?: StepFacts[];
  /** The element at the start of the trail and all around it. Empty if it has left the page. */
  path?: Node[];
  /** The rules have given the error to that element. */
  isOwned?: boolean;
  outcome?: Outcome;
  /** The `outcome` is a `catch-all` that took what no boundary owns. */
  isCatchAll?: boolean;
}

/** `/debug` puts its function under this key on the global object, before or after we load. */
export const EXPLAIN: unique symbol = Symbol.for('error-boundary-element.explain');

export function explain(explanation: Explanation): void {
  (globalThis as { [EXPLAIN]?: (explanation: Explanation) => void })[EXPLAIN]?.(explanation);
}
