// The release's own configuration, from the working folder, with the results written to a file.
import { writeFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defaultReporter } from '@web/test-runner';

const { default: config } = await import(pathToFileURL(resolve('web-test-runner.config.mjs')));

function testsOf({ tests, suites }, names = []) {
  return [
    ...tests.map(({ name, passed, skipped, error }) => ({
      title: [...names, name].join(' > '),
      outcome: passed ? 'passed' : skipped ? 'skipped' : 'failed',
      message: error?.message,
    })),
    ...suites.flatMap((suite) => testsOf(suite, [...names, suite.name])),
  ];
}

function resultsOf({ testFile, browser, testResults, errors }) {
  const place = { file: relative('.', testFile).replaceAll(sep, '/'), engine: browser.name };
  const crashes = errors.map(({ message }) => ({ outcome: 'failed', message }));
  const tests = testResults ? testsOf(testResults) : [];
  if (!tests.length && !crashes.length)
    crashes.push({ outcome: 'failed', message: 'No test ran.' });
  return [...tests, ...crashes].map((result) => ({ ...place, ...result }));
}

const toFile = {
  stop: ({ sessions }) =>
    writeFileSync(process.env.RESULTS_FILE, JSON.stringify(sessions.flatMap(resultsOf))),
};

export default {
  ...config,
  rootDir: resolve(),
  // The packages are links to those of the clone, which lie outside the server's root.
  preserveSymlinks: true,
  reporters: [defaultReporter({ reportTestResults: false }), toFile],
};
