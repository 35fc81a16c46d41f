import { askLibraries } from '../library.js';
import { blameOf } from '../ownership/scope.js';
import type { Evidence } from '../uncaught.js';

/** An error that was thrown in a scope, or given to `reportError` there, is that scope's. */
export const byThrowingScope: Evidence = ({ scope }) => {
  const suspect = blameOf(scope);
  return suspect && (askLibraries((library) => library.correct?.(suspect)) ?? suspect);
};
