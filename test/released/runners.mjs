import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from 'node:test';
import { root } from '../../scripts/shell.mjs';

// Each runs test files of `folder`, and gives results as `compare.mjs` describes them.

export function runInBrowsers(folder, files) {
  if (!files.length) return [];
  const output = join(folder, 'results.json');
  const wtr = join(root, 'node_modules/@web/test-runner/dist/bin.js');
  const config = join(root, 'test/released/web-test-runner.config.mjs');
  spawnSync(process.execPath, [wtr, ...files, '--config', config], {
    cwd: folder,
    stdio: 'inherit',
    env: { ...process.env, RESULTS_FILE: output },
  });
  const results = existsSync(output) ? JSON.parse(readFileSync(output, 'utf8')) : [];
  const silent = files.filter((file) => !results.some((result) => result.file === file));
  const message = 'The test runner gave no result.';
  return [...results, ...silent.map((file) => ({ file, outcome: 'failed', message }))];
}

export async function runInNode(folder, files) {
  const results = [];
  for (const file of files) {
    console.log(`Running ${file}`);
    const path = join(folder, file);
    let stderr = '';
    for await (const { type, data } of run({ files: [path] })) {
      if (type === 'test:stderr') stderr += data.message;
      if (type !== 'test:pass' && type !== 'test:fail') continue;
      // A file that crashes is reported as a test with the file's path for a name.
      const title = data.name === path ? undefined : data.name;
      const outcome = type === 'test:fail' ? 'failed' : data.skip ? 'skipped' : 'passed';
      const message = title ? data.details.error?.message : stderr;
      results.push({ file, title, engine: 'Node', outcome, message });
    }
  }
  return results;
}
