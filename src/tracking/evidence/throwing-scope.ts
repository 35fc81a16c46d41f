import { askLibraries } from '../library.js';
import { readStack } from '../ownership/frames.js';
import { elementOf } from '../ownership/owner.js';
import { blameOf, type Suspect } from '../ownership/scope.js';
import type { Evidence } from '../uncaught.js';

/** An error that was thrown in a scope, or given to `reportError` there, is that scope's. */
export const byThrowingScope: Evidence = ({ error, scope }) => {
  let suspect = blameOf(scope);
  if (suspect?.owner?.stated) suspect = checkStated(suspect, error);
  return suspect && (askLibraries((library) => library.correct?.(suspect)) ?? suspect);
};

/** A store may have caught the throw of an `ownedBy` callback, and its caller then threw another. */
function checkStated(suspect: Suspect, error: unknown): Suspect | undefined {
  const { isWrapped, owner } = readStack(error);
  if (!isWrapped || owner === suspect.owner) return suspect;
  let { caller } = suspect;
  while (caller && elementOf(caller.owner) !== elementOf(owner)) ({ caller } = caller);
  return suspect.caller ? (caller ?? suspect) : suspect;
}
