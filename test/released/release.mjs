/** The commit of the last release. */
export const RELEASE = '39327a4';

/**
 * The tests of that release which must fail on today's build.
 *
 * - `file`: the path of the test file.
 * - `title`: the names of the suites and the test, joined by " > ". A RegExp stands for each
 *   test of the file that it matches.
 * - `engines`: where it fails, such as `['Firefox']`, unless that is everywhere.
 * - `mayPass`: set if both results are right, and timing decides between them.
 * - `reason`: the result that was corrected on purpose, or the private file that the test reads.
 */
export const EXCEPTIONS = [
  {
    file: 'test/tracking/machinery.test.js',
    title:
      "the first card is not blamed for the second's failure in > a debounced function that both call",
    // Its 5 ms timeout sometimes sets itself again, and the error is then missed, as in the release.
    mayPass: true,
    reason:
      "A debounce is work that ends, so that a search box is caught. One that several cards share is then its first caller's.",
  },
  {
    file: 'test/pages/manual.test.js',
    title: "the manual's examples > src/tracking/platform/post-task.ts",
    reason: 'This example for contributors imports private files, which have moved.',
  },
  {
    file: 'test/node/entries.test.mjs',
    title: '/element and the main entry import in Node, and export just the public API',
    reason: 'It lists every export, and `ignoreErrors` has been added. None has gone.',
  },
];
