import { Set, TypeError } from '../dom/built-ins.js';
import { report } from './report.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as with a promise's `catch`
type ErrorTest = (error: any) => unknown;

/** The tests are kept on the global object, where every copy of the library sees them. */
const TESTS: unique symbol = Symbol.for('error-boundary-element.ignored');
const page = globalThis as { [TESTS]?: Set<ErrorTest> };

/**
 * Makes noise of each error for which `test` is true: it is reported as usual, and fails
 * no boundary unless it is handed over. Gives a function that undoes this call.
 */
export function ignoreErrors(test: ErrorTest): () => void {
  if (typeof test !== 'function') {
    throw new TypeError(`ignoreErrors() takes a function, and was given ${typeof test}.`);
  }
  const guarded: ErrorTest = (error) => {
    try {
      return test(error);
    } catch (ownError) {
      report(ownError);
      return false;
    }
  };
  const tests = (page[TESTS] ??= new Set()).add(guarded);
  return () => void tests.delete(guarded);
}

export const isIgnored = (error: unknown): boolean =>
  [...(page[TESTS] ?? [])].some((test) => test(error));
