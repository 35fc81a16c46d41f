import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { bundle } from '../support/bundle.mjs';
import { inFullMatrix } from '../support/matrix.js';

const REACT_VERSIONS = ['19', ...inFullMatrix('18')];

const DOMS = {
  jsdom: `(await import('global-jsdom')).default('', { url: 'http://localhost' });`,
  'happy-dom': `(await import('@happy-dom/global-registrator')).GlobalRegistrator.register();`,
};

/** Runs a file of `programs` in a process of its own, after `setup`, and gives what it printed. */
async function outputOf(file, { setup = '', ...options } = {}) {
  const code = await bundle(`test/node/programs/${file}`, {
    platform: 'node',
    format: 'esm',
    mode: 'development',
    ...options,
  });
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    input: `const require = (await import('node:module')).createRequire(process.cwd() + '/');\n${setup}\n${code}\nprocess.exit();`,
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr.slice(-2000));
  return {
    result: JSON.parse(stdout),
    warnings: stderr.replace(/^(Lit is in dev mode|Multiple versions of Lit).*\n/gm, ''),
  };
}

for (const react of REACT_VERSIONS) {
  test(`servers render the content: React ${react}, Vue and Lit`, async () => {
    const { result, warnings } = await outputOf('server.js', { react });
    for (const html of result) {
      assert.match(
        html.replace(/<!--.*?-->/g, ''),
        /^<error-boundary[^>]*><p>content<\/p><\/error-boundary>$/,
      );
    }
    assert.equal(result.length, 3);
    assert.equal(warnings, '');
  });
}

for (const [name, setup] of Object.entries(DOMS)) {
  test(`the element works in ${name}`, async () => {
    const { result } = await outputOf('element.js', { setup });
    assert.deepEqual(result, [
      'listener',
      'boom',
      false,
      name === 'jsdom' ? 'lifecycle' : 'thrown to the caller',
      'manual',
      'Something went wrong.Try again',
      false,
      'event',
      'rendered',
    ]);
  });

  for (const react of REACT_VERSIONS) {
    test(`both adapters work in ${name}, with React ${react}`, async () => {
      const { result } = await outputOf('adapters.js', { setup, react });
      // After a handler's error the button is still there, hidden.
      const steps = ['failed', true, 'ok', false, 'okfailed', true];
      assert.deepEqual(result, { react: steps, vue: steps, errors: 4 });
    });

    test(`Testing Library finds no button of hidden content in ${name}, with React ${react}`, async () => {
      const { result } = await outputOf('roles.js', { setup, react });
      const finds = { hide: [true, false], keep: [true, true] };
      assert.deepEqual(result, { element: finds, react: finds, vue: finds });
    });
  }
}
