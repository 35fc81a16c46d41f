// Runs the tests of the last release against today's build. With file names, only those run.
import { posix, sep } from 'node:path';
import { checkOutWithBuild, filesOf } from '../test/released/checkout.mjs';
import { findProblems } from '../test/released/compare.mjs';
import { EXCEPTIONS, RELEASE } from '../test/released/release.mjs';
import { runInBrowsers, runInNode, totalsOf } from '../test/support/runners.mjs';
import { prepareForTests } from './shell.mjs';

const CONFIG = 'test/released/web-test-runner.config.mjs';

const isForBrowsers = (file) => /^test\/[^/]+\/[^/]+\.test\.js$/.test(file);
const isForNode = (file) => /^test\/node\/[^/]+\.test\.mjs$/.test(file);

function fail(message) {
  console.error(message);
  process.exit(1);
}

let released;
try {
  released = filesOf(RELEASE).filter((file) => isForBrowsers(file) || isForNode(file));
} catch (error) {
  fail(error.message);
}

const picked = process.argv.slice(2).map((file) => posix.normalize(file.replaceAll(sep, '/')));
const unknown = picked.filter((file) => !released.includes(file));
if (unknown.length) fail(`Not a browser or Node test of commit ${RELEASE}: ${unknown.join(', ')}`);
const files = picked.length ? picked : released;

prepareForTests();
const folder = checkOutWithBuild(RELEASE);
const browserFiles = files.filter(isForBrowsers);
const results = [
  ...(browserFiles.length ? runInBrowsers(folder, browserFiles, CONFIG) : []),
  ...(await runInNode(folder, files.filter(isForNode))),
];

for (const file of files.filter((file) => !results.some((result) => result.file === file))) {
  results.push({ file, outcome: 'failed', message: 'The test runner gave no result.' });
}

console.log(`\nThe tests of ${RELEASE}: ${totalsOf(results)}.`);
const problems = findProblems(results, EXCEPTIONS, released);
if (problems.length) fail(`\n${problems.join('\n')}\n\nSee test/released/release.mjs.`);
if (results.some(({ outcome }) => outcome === 'failed'))
  console.log('Each failure is a listed exception.');
