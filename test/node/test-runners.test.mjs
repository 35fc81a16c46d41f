import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/shell.mjs';

/** Each is a test of a user's project, whose error no boundary takes. They share one file. */
const CASES = {
  listener: `outside.addEventListener('click', fail); outside.click();`,
  handler: `outside.onclick = fail; outside.click();`,
  window: `window.addEventListener('ping', fail); window.dispatchEvent(new Event('ping'));`,
  timer: `window.setTimeout(fail);`,
  frame: `window.requestAnimationFrame(fail); await new Promise((resolve) => window.requestAnimationFrame(resolve));`,
  rejection: `outside.addEventListener('click', async () => fail()); outside.click();`,
  lifecycle: `customElements.define('x-bad', class extends HTMLElement { connectedCallback() { fail(); } });
    outside.append(document.createElement('x-bad'));`,
  declined: `inside.parentNode.shouldCatch = () => false; inside.addEventListener('click', fail); inside.click();`,
  // The runners keep quiet while the test has an error listener of its own, and only so long.
  heard: `const listener = (event) => event.preventDefault();
    window.addEventListener('error', listener);
    outside.addEventListener('click', fail); outside.click();
    window.removeEventListener('error', listener);`,
  unheard: `const listener = () => {};
    window.addEventListener('error', listener); window.removeEventListener('error', listener);
    outside.addEventListener('click', fail); outside.click();`,
};

const testOf = (name, code) => `test('${name}', async () => {
  document.body.innerHTML = '<error-boundary><button></button></error-boundary><button></button>';
  const [inside, outside] = document.querySelectorAll('button');
  const fail = () => { throw new Error(['thrown', 'in', '${name}'].join('-')); };
  ${code}
  await new Promise((resolve) => window.setTimeout(resolve));
});`;

const vitest = (environment) => ({
  args: [
    'vitest/vitest.mjs',
    'run',
    '--globals',
    '--environment',
    environment,
    '--maxWorkers=1',
    '--reporter=default',
    '--reporter=json',
    '--outputFile=report.json',
  ],
  library: () => `import ${JSON.stringify(join(root, 'dist/index.js'))};`,
  load: `import './library.js';`,
});

const RUNNERS = {
  'Vitest with jsdom': vitest('jsdom'),
  'Vitest with happy-dom': vitest('happy-dom'),
  'Jest with jsdom': {
    args: [
      'jest/bin/jest.js',
      '--env=jsdom',
      '--runInBand',
      '--no-watchman',
      '--json',
      '--outputFile=report.json',
    ],
    library: () => `require(${JSON.stringify(join(root, 'dist/cjs/index.cjs'))});`,
    load: `require('./library.js');`,
  },
};

/** Runs the cases in a fresh project, and tells how loud each error was. */
function loudness({ args: [program, ...args], load }, library) {
  const project = mkdtempSync(join(tmpdir(), 'test-runner-'));
  try {
    // Its own node_modules, since Vitest writes a cache there.
    mkdirSync(join(project, 'node_modules'));
    for (const name of ['jsdom', 'happy-dom', 'jest-environment-jsdom']) {
      symlinkSync(
        join(root, 'test/node_modules', name),
        join(project, 'node_modules', name),
        'junction',
      );
    }
    writeFileSync(join(project, 'package.json'), '{ "jest": { "transform": {} } }');
    writeFileSync(join(project, 'library.js'), library);
    const tests = Object.entries(CASES).map(([name, code]) => testOf(name, code));
    writeFileSync(join(project, 'cases.test.js'), [load, ...tests].join('\n'));
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [join(root, 'test/node_modules', program), ...args],
      { cwd: project, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } },
    );
    const output = stdout + stderr;
    const [, unhandled = ''] = output.split('Unhandled Errors');
    const { testResults } = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8'));
    const cases = testResults[0].assertionResults.map(({ title: name, status: outcome }) => {
      const count = (text) => text.split(`thrown-in-${name}`).length - 1;
      return [name, { outcome, printed: count(output), unhandled: count(unhandled) }];
    });
    return { status, ...Object.fromEntries(cases) };
  } finally {
    rmSync(project, { recursive: true });
  }
}

for (const [name, runner] of Object.entries(RUNNERS)) {
  test(`an error that no boundary takes is as loud as without the library in ${name}`, () => {
    const without = loudness(runner, '');
    assert.equal(without.status, 1);
    assert.deepEqual(Object.keys(without), ['status', ...Object.keys(CASES)]);
    assert.ok(without.listener.printed > 0);
    assert.deepEqual(loudness(runner, runner.library()), without);
  });
}
