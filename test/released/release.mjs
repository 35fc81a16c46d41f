/** The commit of the last release. */
export const RELEASE = '0411871';

/**
 * The tests of that release which must fail on today's build.
 *
 * - `file`: the path of the test file.
 * - `title`: the names of the suites and the test, joined by " > ". A RegExp stands for each
 *   test of the file that it matches.
 * - `engines`: where it fails, such as `['Firefox']`, unless that is everywhere.
 * - `reason`: the result that was corrected on purpose, or the private file that the test reads.
 */
export const EXCEPTIONS = [
  {
    file: 'test/node/entries.test.mjs',
    title: '/element and the main entry import in Node, and export just the public API',
    reason: 'It lists every export, and `setDefaultFallback` has been added. None has gone.',
  },
  {
    file: 'test/node/entries.test.mjs',
    title: 'custom-elements.json describes the element',
    reason:
      'It lists every attribute and member, and `auto-retry` and `retryCount` have been added.',
  },
];
