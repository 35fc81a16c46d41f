import type { Uncaught } from '../../routing/uncaught.js';
import { byAwaits, hasPassedOthers } from '../awaits/evidence.js';
import { byLitUpdate } from '../libraries/lit.js';
import { byAlpineDirective, correctForSolid } from '../libraries/signs.js';
import { elementOf } from '../trail/owner.js';
import { stepOfPromise } from '../trail/promises.js';
import { pastThrows, stepOf, suspectIn, type Scope, type Suspect } from '../trail/scope.js';
import { isCut, originOf, parseFrames } from '../trail/stack.js';
import { errorSteps } from '../trail/step.js';
import { byScriptUrl } from './scripts.js';

/**
 * One way to find the trail that leads to an uncaught error. Gives `undefined` if it knows nothing.
 * For an error that is no rejection, `scope` is the one in which the browser reports it.
 */
type Evidence = (uncaught: Uncaught, scope?: Scope) => Suspect | undefined;

/**
 * RxJS catches what a subscriber throws, and throws it again from a timeout. If that
 * subscriber was wrapped in `ownedBy`, the Error's stack still says so.
 */
const byStatedOwner: Evidence = ({ error, promise }) => {
  const { owner, step } = originOf(error);
  if (!owner?.hasThrown || errorSteps.has(error as object)) return undefined;
  return { owner, step, source: promise ? 'promise' : 'callback' };
};

/** An error that was thrown in a scope, or given to `reportError` there, is that scope's. */
const byThrowingScope: Evidence = ({ error }, scope) => {
  let suspect = suspectIn(scope);
  if (suspect?.owner?.isStated && scope?.role === 'throw')
    suspect = checkStated(suspect, scope, error);
  return suspect && correctForSolid(suspect);
};

/**
 * A subscriber that is wrapped in `ownedBy` has thrown. But a store may have caught that, and the
 * reported error be a later one of the store's caller. The signer in its stack tells which.
 */
function checkStated(suspect: Suspect, scope: Scope, error: unknown): Suspect | undefined {
  const { owner, stackTop, isWrapped } = originOf(error);
  // A string has no stack, and a cut one may have lost the stated owner's frame.
  if (owner === suspect.owner || (!isWrapped && (!parseFrames(stackTop).length || isCut(stackTop))))
    return suspect;
  if (!suspect.caller) return suspectIn(pastThrows(scope));
  let caller: Suspect | undefined = suspect.caller;
  while (caller && elementOf(caller.owner) !== elementOf(owner)) ({ caller } = caller);
  return (isWrapped && caller) || suspect;
}

/** A promise that a child's `then` or `fetch` made, or that its callback returned, is the child's. */
const byRejectedPromise: Evidence = ({ promise }) => {
  const step = promise && stepOfPromise(promise);
  return step ? { owner: step.owner, step, source: 'promise' } : undefined;
};

/**
 * We never see the promise of `new Promise` or of a dropped async function. Its
 * Error tells whose it is: by the request that failed, or by a signer in its stack.
 */
const byErrorOrigin: Evidence = ({ error, promise }) => {
  // A promise known to be the page's clears a child, even if the child made the Error.
  if (!promise || stepOfPromise(promise) !== undefined) return undefined;
  let step = errorSteps.get(error as object);
  if (!errorSteps.has(error as object)) {
    const origin = originOf(error);
    const from = stepOf({ ...origin, source: 'promise' });
    // A signer does not tell which `then` has run since, so the text of this step is unknown.
    step = from && { owner: from.owner, from, api: 'new Promise', text: '' };
  }
  if (!step) return undefined;
  // The page may have awaited a request that a child made, and dropped its own promise.
  const isContested = hasPassedOthers(error, step.owner);
  return { owner: step.owner, step, source: 'promise', isContested };
};

/** Asked in this order, the surest first. */
export const EVIDENCE: Evidence[] = [
  byLitUpdate,
  byAlpineDirective,
  byStatedOwner,
  byThrowingScope,
  byRejectedPromise,
  byAwaits,
  byErrorOrigin,
  byScriptUrl,
];
