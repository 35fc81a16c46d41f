import { byAwaits, passageOf } from '../awaits/index.js';
import { askLibraries, type Evidence } from '../library.js';
import { readStack } from '../trail/frames.js';
import { elementOf, placeOf } from '../trail/owner.js';
import { stepOfPromise } from '../trail/promises.js';
import { blameOf, pastThrows, stepOf, type Scope, type Suspect } from '../trail/scope.js';
import { isCut, parseFrames } from '../trail/stack.js';
import { errorSteps } from '../trail/step.js';
import { byScriptUrl } from './script-url.js';

/*
 * The ways to find the trail that leads to an uncaught error.
 */

/** A library may tell whose an error is, as Lit does by the promise of an update. */
const byLibrary: Evidence = (uncaught) => askLibraries((library) => library.evidence?.(uncaught));

/**
 * RxJS catches what a subscriber throws, and throws it again from a timeout. If that
 * subscriber was wrapped in `ownedBy`, the Error's stack still says so.
 */
const byStatedOwner: Evidence = ({ error, promise }) => {
  const { owner, step } = readStack(error);
  if (!owner?.hasThrown || errorSteps.has(error as object)) return undefined;
  return { owner, step, source: promise ? 'promise' : 'callback' };
};

/** An error that was thrown in a scope, or given to `reportError` there, is that scope's. */
const byThrowingScope: Evidence = ({ error, scope }) => {
  let suspect = blameOf(scope);
  if (suspect?.owner?.isStated && scope?.role === 'throw')
    suspect = checkStated(suspect, scope, error);
  return suspect && (askLibraries((library) => library.correct?.(suspect)) ?? suspect);
};

/** A store may have caught the throw of an `ownedBy` callback, and its caller then threw another. */
function checkStated(suspect: Suspect, scope: Scope, error: unknown): Suspect | undefined {
  const { owner, ownCode, isWrapped } = readStack(error);
  // A string has no stack, and a cut one may have lost the stated owner's frame.
  if (owner === suspect.owner || (!isWrapped && (!parseFrames(ownCode).length || isCut(ownCode))))
    return suspect;
  if (!suspect.caller) return blameOf(pastThrows(scope));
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
 * Error tells whose it is: by the request that failed, or by a named frame in its stack.
 */
const byErrorOrigin: Evidence = ({ error, promise }) => {
  // A promise known to be the page's clears a child, even if the child made the Error.
  if (!promise || stepOfPromise(promise) !== undefined) return undefined;
  let step = errorSteps.get(error as object);
  if (!errorSteps.has(error as object)) {
    const origin = readStack(error);
    const from = stepOf({ ...origin, source: 'promise' });
    // A frame does not tell which `then` has run since, so the text of this step is unknown.
    step = from && { owner: from.owner, from, api: 'new Promise', text: '' };
  }
  if (!step) return undefined;
  // The page may have awaited a request that a child made, and dropped its own promise.
  const place = placeOf(step.owner);
  const isContested = passageOf(error).some((each) => placeOf(each?.owner) !== place);
  return { owner: step.owner, step, source: 'promise', isContested };
};

/** Asked in this order, the surest first. */
export const EVIDENCE: Evidence[] = [
  byLibrary,
  byStatedOwner,
  byThrowingScope,
  byRejectedPromise,
  byAwaits,
  byErrorOrigin,
  byScriptUrl,
];
