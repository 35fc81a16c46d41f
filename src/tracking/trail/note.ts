import { Set, sourceOf, WeakMap } from '../../dom/built-ins.js';
import type { StepFacts } from '../verdict/facts.js';
import { isElsewhere, isInside, type Owner } from './owner.js';
import { isParsing } from './running-script.js';
import { currentScope, lastScope, pastThrows, stepOf, type Scope } from './scope.js';
import { take, type Step } from './step.js';

/*
 * How the wrappers add to the trail of the running code.
 */

/** Each tells whether a library is running the whole page's jobs just now. */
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
 * The running scope, if its owner is in a boundary. Every `then` and `await` asks, so
 * this misses a script that was added after the parsing, until that sets a timer.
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

/** For each owner, the texts of the timers and listeners that it has set. */
export const textsSetBy = new WeakMap<Owner, Set<string>>();

/** Notes a timer or a listener. */
export function noteCallback(step: Step): Step {
  const { owner } = step.from!;
  textsSetBy.set(owner, (textsSetBy.get(owner) ?? new Set()).add(step.text));
  return take(step);
}

/** Call as the running code dispatches an event on `target`. */
export function noteDispatch(target: unknown): void {
  let step = lastScope()?.step;
  while (step?.api === 'then' || step?.api === 'await') step = step.from;
  if (step?.from) step.reachesOut ||= isElsewhere(target, step.owner);
}
