import { Array, Set, TypeError } from '../dom/built-ins.js';
import { read, readText, urlsIn } from '../dom/thrown-value.js';
import { report } from './report.js';

/*
 * Noise is an error that does not mean that the content broke. It is reported
 * as usual, and a boundary takes it only if it is handed over on purpose.
 */

/** Errors that are harmless, as "name: message". Keep it short: a page has `ignoreErrors` for more. */
const HARMLESS = [
  // A cancelled request or task: the browser's, axios's and the Monaco editor's.
  /^(AbortError|CanceledError|Canceled):/,
  // TanStack Query's has no name of its own.
  /^Error: CancelledError$/,
  // A clipboard or an autoplay that the browser refused.
  /^NotAllowedError:/,
  // A view transition that the browser skipped, in Chromium's words and in the others'.
  /^(InvalidState|Timeout)Error: (Transition was|.*view.?transition)/i,
  /^\w*: ResizeObserver loop/,
];

/** What a dialog of Element Plus or Vant rejects with when the visitor dismisses it. */
const DISMISSALS: unknown[] = ['cancel', 'close'];

/** What the engines say of a `fetch` or an `import()` that got no answer, and what axios says. */
const NO_ANSWER =
  /Failed to fetch|Network ?Error|Load failed|dynamically imported module|module script failed|Request aborted/i;

/** Safari hides an extension's URL behind a scheme of its own. */
const EXTENSION_URL = /^([\w-]+-extension|webkit-masked-url):/;

let isLeaving = (): boolean => false;

/** Says that the visitor is leaving the page, for as long as `isStillLeaving` holds. */
export function noteLeaving(isStillLeaving: () => boolean): void {
  isLeaving = isStillLeaving;
}

/**
 * `stack` is the part of the error's stack that counts, and `filename` is where it was thrown.
 * Ask once for each error: this runs the page's own tests, and reports what they throw.
 */
export function isNoise(error: unknown, stack = readText(error, 'stack'), filename = ''): boolean {
  const summary = `${readText(error, 'name')}: ${readText(error, 'message')}`;
  return (
    HARMLESS.some((pattern) => pattern.test(summary)) ||
    DISMISSALS.includes(error) ||
    isInvalidForm(error) ||
    (isLeaving() && [error, read(error, 'cause')].some(isFailedRequest)) ||
    isFromExtension(error, stack, filename) ||
    isIgnored(error)
  );
}

/** antd's `validateFields()` rejects with a plain object that lists the fields. */
const isInvalidForm = (error: unknown): boolean =>
  Array.isArray(read(error, 'errorFields')) && !read(error, 'stack');

/** An XHR with no answer has the status 0. Code rejects with the request, or with its event. */
const isFailedRequest = (error: unknown): boolean =>
  NO_ANSWER.test(readText(error, 'message')) ||
  [error, read(error, 'target')].some((request) => read(request, 'status') === 0);

/**
 * An error is raised by the code at the top of its stack. But ad blockers wrap `fetch` and
 * `JSON.parse`, and are on top when a child's request fails. That error is the caller's.
 */
function isFromExtension(error: unknown, stack: string, filename: string): boolean {
  const urls = urlsIn(stack);
  const isAnswer = isFailedRequest(error) || readText(error, 'name') === 'SyntaxError';
  const raisers = isAnswer ? [urls.at(-1) ?? filename] : [urls[0] ?? '', filename];
  return raisers.some((url) => EXTENSION_URL.test(url));
}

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

const isIgnored = (error: unknown): boolean => [...(page[TESTS] ?? [])].some((test) => test(error));
