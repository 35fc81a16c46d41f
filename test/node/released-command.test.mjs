import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/shell.mjs';
import { findProblems } from '../released/compare.mjs';

const file = 'a.test.js';
const result = (outcome, more) => ({ file, title: 'x > y', engine: 'Firefox', outcome, ...more });
const exception = (more) => ({ file, title: 'x > y', reason: 'Corrected.', ...more });

const FAILS = /^Fails: a\.test\.js/;
const GONE = /^Is listed as an exception, but does not exist/;

for (const [name, results, exceptions, expected] of [
  ['a failure that is listed', [result('failed')], [exception()]],
  ['a failure that a pattern lists', [result('failed')], [exception({ title: /^x/ })]],
  ['an exception that is skipped', [result('skipped')], [exception()]],
  ['an exception in a file that was not picked', [], [exception()]],
  ['a pass in another engine', [result('passed')], [exception({ engines: ['WebKit'] })]],
  ['a failure that is not listed', [result('failed')], [], FAILS],
  ['a failure in another engine', [result('failed')], [exception({ engines: ['WebKit'] })], FAILS],
  ['a crash', [result('failed', { title: undefined })], [exception({ title: /./ })], FAILS],
  ['an exception that passes', [result('passed')], [exception()], /^Passes/],
  ['an exception whose test is gone', [result('passed')], [exception({ title: 'z' })], GONE],
  ['an exception whose file is gone', [], [exception({ file: 'b.test.js' })], GONE],
  ['an exception with no reason', [result('failed')], [exception({ reason: '' })], /no reason/],
]) {
  test(`test:released ${expected ? 'refuses' : 'accepts'} ${name}`, () => {
    const problems = findProblems(results, exceptions, [file]);
    assert.equal(problems.length, expected ? 1 : 0, problems.join('\n'));
    if (expected) assert.match(problems[0], expected);
  });
}

test('test:released says so if the clone lacks the release', (context) => {
  const empty = mkdtempSync(join(tmpdir(), 'error-boundary-clone-'));
  context.after(() => rmSync(empty, { recursive: true }));
  const options = { env: { ...process.env, GIT_DIR: empty }, encoding: 'utf8' };
  spawnSync('git', ['init', '--bare'], options);
  const script = join(root, 'scripts/test-released.mjs');
  const { status, stderr } = spawnSync(process.execPath, [script], options);
  assert.equal(status, 1);
  assert.match(stderr, /^The last release, commit \w+, is not in this clone\./);
});
