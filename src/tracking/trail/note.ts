import { Set, sourceOf } from '../../dom/built-ins.js';
import type { StepFacts } from '../verdict/facts.js';
import { isElsewhere, isInside } from './owner.js';
import { currentScope, isParsing, lastScope, pastThrows, stepOf, type Scope } from './scope.js';
import { take, type Step } from './step.js';

/*
 * How the wrappers add to the trail of the running code.
 */

/** Each tells whether a library is running the whole page's jobs just now. zone.js adds one. */
export const schedulers: (() => boolean)[] = [];

/** `scope`, if the work that it starts has an owner. */
function ifOwned(scope: Scope | undefined): Scope | undefined {
  scope = pastThrows(scope);
  if (!scope?.owner || (scope.role === 'call' && scope.isScheduler)) return undefined;
  for (const isRunning of schedulers) if (isRunning()) return undefined;
  return scope;
}

export const ownedScope = (): Scope | undefined => ifOwned(currentScope());

/**
 * The running scope, if its owner is in a boundary. Every `then` and `await` asks, and reading
 * `document.currentScript` each time would be slow. So once the page is parsed, a script that
 * has just started is not seen here until something else has noticed it, as its first timer does.
 */
export function scopeInBoundary(): Scope | undefined {
  const last = lastScope();
  if (!last && !isParsing) return undefined;
  if (!isParsing && last!.role === 'call' && !last!.owner?.isInside) return undefined;
  const scope = ownedScope();
  return isInside(scope?.owner) ? scope : undefined;
}

/** The step that the code in `scope` would take. `take` puts it on the trail. */
export const stepFrom = (scope: Scope, facts: StepFacts): Step => ({
  owner: scope.owner!,
  from: stepOf(scope),
  navigation: scope.navigation,
  ...facts,
});

/** Notes work with no callback. Its text is how code starts it, such as `fetch(`. */
export function noteWork(api: string): Step | undefined {
  const scope = ownedScope();
  return scope && take(stepFrom(scope, { api, text: `${api}(` }));
}

/** Notes a `then`. A loop that builds a chain takes the same step each time, and gets the same object. */
export function noteThen(scope: Scope, callback: unknown): Step {
  const text = sourceOf(callback);
  const { lastThen } = scope;
  if (lastThen?.text === text && lastThen.navigation === scope.navigation) return lastThen;
  return (scope.lastThen = take(stepFrom(scope, { api: 'then', text })));
}

/** Notes a timer or a listener. */
export function noteCallback(step: Step): Step {
  (step.from!.owner.texts ??= new Set()).add(step.text);
  return take(step);
}

/** Call as the running code dispatches an event on `target`. htmx does so on each part that it swaps. */
export function noteDispatch(target: unknown): void {
  let step = lastScope()?.step;
  while (step?.api === 'then' || step?.api === 'await') step = step.from;
  if (step?.from) step.reachesOut ||= isElsewhere(target, step.owner);
}
