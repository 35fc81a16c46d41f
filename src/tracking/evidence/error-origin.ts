import { passers } from '../ownership/continuations.js';
import { readStack } from '../ownership/frames.js';
import { errorOwners, placeOf } from '../ownership/owner.js';
import { ownerOfPromise } from '../ownership/promise-owners.js';
import type { Evidence } from '../uncaught.js';

/**
 * We never see the promise of `new Promise` or of a dropped async function. Its
 * Error tells whose it is: by the request that failed, or by a named frame in its stack.
 */
export const byErrorOrigin: Evidence = ({ error, promise }) => {
  // A promise known to be the page's clears a child, even if the child made the Error.
  if (!promise || ownerOfPromise(promise) !== undefined) return undefined;
  const key = error as object;
  const owner = errorOwners.has(key) ? errorOwners.get(key) : readStack(error).owner;
  // The page may have awaited a request that a child made, and dropped its own promise.
  const wasPassedOn = [...(passers.get(key) ?? [])].some(
    (each) => placeOf(each) !== placeOf(owner),
  );
  return owner && !wasPassedOn ? { owner, source: 'promise' } : undefined;
};
