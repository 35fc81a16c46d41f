import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { rollup } from 'rollup';
import { startDevServer } from '@web/dev-server';
import { root } from '../../scripts/shell.mjs';
import { chromiumOptions, findEngine } from '../support/find-browsers.mjs';
import { scratch, sh, tarball } from './packed.mjs';

let browser, server;

before(async () => {
  browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
  server = await startDevServer({
    config: { rootDir: scratch, hostname: 'localhost' },
    readCliArgs: false,
    readFileConfig: false,
    logStartMessage: false,
  });
});

after(() => Promise.all([browser?.close(), server?.stop()]));

// The git install takes what is committed.
const SOURCES = { 'npm pack': () => tarball, 'a git URL': () => `git+${pathToFileURL(root)}` };

for (const [name, source] of Object.entries(SOURCES)) {
  test(`installed from ${name}`, async (t) => {
    const folderName = name.replaceAll(' ', '-');
    const folder = join(scratch, folderName);
    const write = (file, text) => writeFileSync(join(folder, file), text);
    mkdirSync(folder);
    write('package.json', '{ "private": true, "type": "module" }');
    sh('npm', ['install', source()], folder);

    await t.test('it brings no framework and no bundler, and every entry imports in Node', () => {
      const installed = readdirSync(join(folder, 'node_modules'));
      const unwanted = ['react', 'vue', 'vite', 'rollup', 'webpack', 'esbuild', 'typescript'];
      assert.deepEqual(
        installed.filter((name) => unwanted.includes(name)),
        [],
      );
      sh('npm', ['install', 'react@19', 'vue@3'], folder);
      write(
        'entries.js',
        `for (const entry of ['', '/element', '/react', '/vue'])
        console.log(Object.keys(await import('error-boundary-element' + entry)).length);`,
      );
      assert.deepEqual(sh(process.execPath, ['entries.js'], folder).trim().split('\n'), [
        '8',
        '6',
        '6',
        '3',
      ]);
    });

    // Each import looks unused to a bundler, which must still keep the registration.
    const MAINS = {
      main: `import 'error-boundary-element';`,
      function: `import { findBoundary } from 'error-boundary-element'; window.kept = findBoundary;`,
      vue: `import { useErrorHandler } from 'error-boundary-element/vue'; window.kept = useErrorHandler;`,
      react: `import { ErrorBoundary } from 'error-boundary-element/react'; window.kept = ErrorBoundary;`,
    };
    const scripts = ['node_modules/error-boundary-element/dist/error-boundary.min.js'];
    for (const [main, code] of Object.entries(MAINS)) {
      write(`${main}.js`, code);
      await build({
        absWorkingDir: folder,
        entryPoints: [`${main}.js`],
        outdir: 'esbuild',
        bundle: true,
        minify: true,
      });
      scripts.push(`esbuild/${main}.js`);
    }
    const rolled = await rollup({
      input: join(folder, 'function.js'),
      plugins: [nodeResolve({ browser: true })],
    });
    await rolled.write({ file: join(folder, 'rollup/function.js'), format: 'iife' });
    scripts.push('rollup/function.js');

    for (const [index, script] of scripts.entries()) {
      await t.test(`it catches a real error through ${script}`, async () => {
        write(
          `${index}.html`,
          `<script src="${script}"></script>
          <error-boundary><button onclick="(async () => missing())()">Go</button><p slot="fallback">Failed</p></error-boundary>`,
        );
        const page = await browser.newPage();
        await page.goto(`http://localhost:${server.config.port}/${folderName}/${index}.html`);
        await page.click('button');
        await page.waitForSelector('error-boundary[has-error] p', { visible: true });
        assert.equal(
          await page.$eval('error-boundary', ({ error }) => error.name),
          'ReferenceError',
        );
        await page.close();
      });
    }
  });
}
