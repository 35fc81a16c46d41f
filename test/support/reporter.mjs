import { defaultReporter } from '@web/test-runner';

/** The runner's own reporter, but silent on the 404s of a file that passes: tests ask for those. */
export function quietReporter() {
  const reporter = defaultReporter();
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
