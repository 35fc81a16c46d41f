// `test/support/runners.mjs` describes the results.

const covers = ({ file, title, engines }, result) =>
  file === result.file &&
  result.title !== undefined &&
  (title instanceof RegExp ? title.test(result.title) : title === result.title) &&
  (engines?.includes(result.engine) ?? true);

const nameOf = ({ file, title = 'the file as a whole', engine }) =>
  `${file}: ${title}${engine ? ` (${engine})` : ''}`;

/**
 * Says in a line each where `results` differ from what `exceptions` expect. `files` are all the
 * test files of the release, of which a run may have picked some.
 */
export function findProblems(results, exceptions, files) {
  const problems = [];
  for (const result of results) {
    const listed = exceptions.find((exception) => covers(exception, result));
    if (result.outcome === 'failed' && !listed) {
      problems.push(`Fails: ${nameOf(result)}\n    ${result.message}`);
    } else if (result.outcome === 'passed' && listed) {
      problems.push(`Passes, but is listed as an exception: ${nameOf(result)}`);
    }
  }
  for (const exception of exceptions) {
    const { file, title, reason } = exception;
    const ran = results.filter((result) => result.file === file && result.title !== undefined);
    const isGone = ran.length
      ? !ran.some((result) => covers({ file, title }, result))
      : !files.includes(file);
    if (isGone)
      problems.push(`Is listed as an exception, but does not exist: ${nameOf(exception)}`);
    if (!reason) problems.push(`Is listed as an exception with no reason: ${nameOf(exception)}`);
  }
  return problems;
}
