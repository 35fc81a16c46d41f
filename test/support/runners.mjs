import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from 'node:test';
import { inspect } from 'node:util';
import { root } from '../../scripts/shell.mjs';

/*
 * Each runner runs test files of `folder`, and gives a list of results. A result is
 * `{ file, title, engine, outcome, message }`, where the outcome is "passed", "failed" or
 * "skipped". A file that could not run has one failed result with no title.
 */

/** With no `files`, those of the configuration run. `config` is a file of this project. */
export function runInBrowsers(folder, files, config = 'web-test-runner.config.mjs') {
  const scratch = mkdtempSync(join(tmpdir(), 'error-boundary-results-'));
  const output = join(scratch, 'results.json');
  const wtr = join(root, 'node_modules/@web/test-runner/dist/bin.js');
  const { status, signal } = spawnSync(
    process.execPath,
    [wtr, ...files, '--config', join(root, config)],
    {
      cwd: folder,
      stdio: 'inherit',
      env: { ...process.env, RESULTS_FILE: output },
    },
  );
  const results = existsSync(output) ? JSON.parse(readFileSync(output, 'utf8')) : [];
  rmSync(scratch, { recursive: true });
  if (status === 0 || results.some(({ outcome }) => outcome === 'failed')) return results;
  const message = `The runner ended early, with ${signal ?? `exit code ${status}`}.`;
  console.error(`\n${message}`);
  return [...results, { file: 'web-test-runner', outcome: 'failed', message }];
}

async function runFileInNode(folder, file) {
  const path = join(folder, file);
  const results = [];
  let stderr = '';
  for await (const { type, data } of run({ files: [path] })) {
    if (type === 'test:stderr') stderr += data.message;
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    if (type === 'test:pass' && data.details.type === 'suite') continue;
    // A file that crashes is reported as a test with the file's path for a name.
    const title = data.name === path ? undefined : data.name;
    const outcome = type === 'test:fail' ? 'failed' : data.skip ? 'skipped' : 'passed';
    const { error } = data.details;
    const message = title ? error && inspect(error.cause ?? error) : stderr;
    results.push({ file, title, engine: 'Node', outcome, message });
  }
  return results;
}

/** Runs a file on each core at a time. */
export async function runInNode(folder, files) {
  if (!files.length) return [];
  console.log(`Running ${files.length} test files in Node...`);
  const waiting = [...files];
  const results = [];
  async function work() {
    while (waiting.length) results.push(...(await runFileInNode(folder, waiting.shift())));
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}

/** The counts of `results`, and the time since this process started. */
export function totalsOf(results) {
  const counts = ['passed', 'failed', 'skipped'].map(
    (outcome) => `${results.filter((result) => result.outcome === outcome).length} ${outcome}`,
  );
  const seconds = Math.round(process.uptime());
  return `${counts.join(', ')}, in ${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
