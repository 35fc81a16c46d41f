import { sourceOf, WeakMap } from '../../dom/built-ins.js';
import { readText } from '../../dom/thrown-value.js';
import type { StepFacts } from '../verdict/facts.js';
import type { Owner } from './owner.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the page's functions take anything
export type Callable = (this: any, ...args: any[]) => any;

/**
 * One link in the trail from an owner's callback to the work that it set off. A step holds
 * a callback's text and never the callback, so a trail keeps no closure or element alive.
 */
export interface Step extends StepFacts {
  owner: Owner;
  /** Unset for the first step of a trail. */
  from?: Step;
  /** For a timeout, the owner's `runs` when it was set. */
  runs?: number;
  /** The function that names it in stacks. See `stack.ts`. */
  signer?: unknown;
}

/** The steps up to `last`, from the first. */
export const trailOf = (last: Step | undefined): Step[] =>
  last ? [...trailOf(last.from), last] : [];

/** A second round shows that a step repeats. Further ones would only make the trail longer. */
const MOST_ROUNDS = 2;

/** Gives the end of the trail once `step` is taken. That stays the same through a poll of days. */
export function take(step: Step): Step {
  let rounds = 0;
  for (let { from } = step; from; { from } = from) {
    const isSame = from.api === step.api && from.text === step.text;
    if (isSame && from.navigation === step.navigation) rounds++;
  }
  return rounds < MOST_ROUNDS ? step : step.from!;
}

/** The page's callbacks, by the function that a monitor has put around each. */
export const monitored = new WeakMap<object, Callable>();

/** The function that its author wrote. */
export const unwrap = (callback: Callable): Callable => monitored.get(callback) ?? callback;

/** What a step notes of its callback. */
export const describe = (callback: Callable): Pick<Step, 'text' | 'name' | 'isMonitored'> => ({
  text: sourceOf(unwrap(callback)),
  name: readText(unwrap(callback), 'name'),
  isMonitored: monitored.has(callback),
});

/**
 * The step of the request that failed with an error. The promise that is reported in the end may be
 * one that we never saw. An error that has been reported once is listed with no step.
 */
export const errorSteps = new WeakMap<object, Step | undefined>();
