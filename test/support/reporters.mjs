import { writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { defaultReporter } from '@web/test-runner';

/**
 * The runner's own reporter, but silent on the 404s of a file that passes: tests ask for those.
 * Only a terminal gets the progress bars, since a log would keep each state of them.
 */
export function quietReporter() {
  const reporter = defaultReporter({ reportTestProgress: process.stdout.isTTY === true });
  const without404s = (session) => (session.passed ? { ...session, request404s: [] } : session);
  return {
    ...reporter,
    reportTestFileResults: (report) =>
      reporter.reportTestFileResults({
        ...report,
        sessionsForTestFile: report.sessionsForTestFile.map(without404s),
      }),
  };
}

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

/** Writes the results that `runners.mjs` asks for, if it is what started this run. */
export const resultsReporter = {
  stop({ sessions }) {
    const file = process.env.RESULTS_FILE;
    if (file) writeFileSync(file, JSON.stringify(sessions.flatMap(resultsOf)));
  },
};
