/** The commit of the last release. */
export const RELEASE = '879e626';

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
    file: 'test/tracking/no-wrong-blame.test.js',
    title: /^the known miss > is (reported, and blamed on nobody|cured by catch-all)$/,
    reason: 'A failure after an await now goes to its own boundary.',
  },
  {
    file: 'test/pages/manual.test.js',
    title: "the manual's examples > src/tracking/evidence/post-task.ts",
    reason: 'The example imports private files of src/tracking, which have moved.',
  },
  {
    file: 'test/pages/manual.test.js',
    title: "the manual's examples > known-miss.html",
    reason: 'It expects a throw after an await to be missed, and that is now caught.',
  },
  {
    file: 'test/node/entries.test.mjs',
    title: 'custom-elements.json describes the element',
    reason: 'It lists the attributes and members exactly, and the element has gained some.',
  },
  {
    file: 'test/node/entries.test.mjs',
    title: '/element and the main entry import in Node, and export just the public API',
    reason: 'It lists the exports exactly, and both entries have gained some.',
  },
  {
    file: 'test/adapters/react.test.js',
    title: /catches a throwing onClick, unless shouldCatch says no$/,
    reason:
      "It expects the children to unmount after a handler's error, and they now keep their state.",
  },
  {
    file: 'test/node/programs.test.mjs',
    title: /^both adapters work in /,
    reason:
      "It reads the text of the children, which now stay mounted and hidden after a handler's error.",
  },
  {
    file: 'test/frameworks/peers.test.js',
    title: /our React adapter misses an async handler$/,
    reason: 'The React adapter now catches an async handler.',
  },
];
