import { askLibraries } from '../library.js';
import { readStack } from '../ownership/frames.js';
import { elementOf } from '../ownership/owner.js';
import { blameOf, pastThrows, type Scope, type Suspect } from '../ownership/scope.js';
import { isCut, ownFramesOf } from '../ownership/stack.js';
import type { Evidence } from '../uncaught.js';

/** An error that was thrown in a scope, or given to `reportError` there, is that scope's. */
export const byThrowingScope: Evidence = ({ error, scope }) => {
  let suspect = blameOf(scope);
  if (suspect?.owner?.stated && scope?.role === 'throw')
    suspect = checkStated(suspect, scope, error);
  return suspect && (askLibraries((library) => library.correct?.(suspect)) ?? suspect);
};

/** A store may have caught the throw of an `ownedBy` callback, and its caller then threw another. */
function checkStated(suspect: Suspect, scope: Scope, error: unknown): Suspect | undefined {
  const origin = readStack(error);
  const frames = ownFramesOf(origin);
  // A string has no stack, and a cut one may have lost the stated owner's frame.
  if (origin.owner === suspect.owner || (!origin.isWrapped && (!frames.length || isCut(frames))))
    return suspect;
  if (!suspect.caller) return blameOf(pastThrows(scope));
  let caller: Suspect | undefined = suspect.caller;
  while (caller && elementOf(caller.owner) !== elementOf(origin.owner)) ({ caller } = caller);
  return (origin.isWrapped && caller) || suspect;
}
