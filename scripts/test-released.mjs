// Runs the tests of the last release against today's build. With file names, only those run.
import { posix, sep } from 'node:path';
import { checkOutWithBuild, filesOf } from '../test/released/checkout.mjs';
import { findProblems } from '../test/released/compare.mjs';
import { EXCEPTIONS, RELEASE } from '../test/released/release.mjs';
import { runInBrowsers, runInNode } from '../test/released/runners.mjs';
import { prepareForTests } from './shell.mjs';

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
const results = [
  ...runInBrowsers(folder, files.filter(isForBrowsers)),
  ...(await runInNode(folder, files.filter(isForNode))),
];

const count = (outcome) => results.filter((result) => result.outcome === outcome).length;
console.log(
  `\nThe tests of ${RELEASE}: ${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped.`,
);
const problems = findProblems(results, EXCEPTIONS, released);
if (problems.length) fail(`\n${problems.join('\n')}\n\nSee test/released/release.mjs.`);
if (count('failed')) console.log('Each failure is a listed exception.');
