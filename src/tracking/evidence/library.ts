import { askLibraries } from '../library.js';
import type { Evidence } from '../uncaught.js';

/** A library may tell whose an error is, as Lit does by the promise of an update. */
export const byLibrary: Evidence = (uncaught) =>
  askLibraries((library) => library.evidence?.(uncaught));
