import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import babel from '@rolldown/plugin-babel';
import reactPlugin, { reactCompilerPreset } from '@vitejs/plugin-react';
import vuePlugin from '@vitejs/plugin-vue';
import { startDevServer } from '@web/dev-server';
import * as esbuild from 'esbuild';
import puppeteer from 'puppeteer-core';
import { rollup } from 'rollup';
import * as vite from 'vite';
import webpack from 'webpack';
import { root } from '../../scripts/shell.mjs';
import { chromiumOptions, findEngine } from '../support/find-browsers.mjs';
import { checkApp, openApp, shows } from './app-page.mjs';
import { makeProject, sh } from './packed.mjs';

const BUNDLERS = ['vite', 'rollup', 'webpack', 'esbuild'];
const ENTRIES = { lit: 'lit/main.ts', react: 'react/main.tsx', vue: 'vue/main.ts' };
const MODES = [{}, { tracking: false }];

const pageOf = (script) => `<div id="app"></div><script type="module" src="${script}"></script>`;
const packages = ['react', 'react-dom', 'vitest', 'jsdom', 'babel-plugin-react-compiler'];
const project = makeProject(
  {
    'package.json': '{ "type": "module" }',
    'plugins.js': BUNDLERS.map(
      (name) => `export { default as ${name} } from 'error-boundary-element/${name}';`,
    ).join(''),
    'out.html': pageOf('out/main.js'),
    ...Object.fromEntries(
      Object.entries(ENTRIES).map(([name, entry]) => [`${name}.html`, pageOf(`/${entry}`)]),
    ),
  },
  ['node_modules/vue', ...packages.map((name) => `test/node_modules/${name}`)],
);
cpSync(join(root, 'test/package/apps'), project, { recursive: true });
const errorBoundary = await import(pathToFileURL(join(project, 'plugins.js')));

let browser, server;
before(async () => {
  browser = await puppeteer.launch(await chromiumOptions(findEngine('Chromium')));
  const config = { rootDir: project, hostname: 'localhost' };
  server = await startDevServer({
    config,
    readCliArgs: false,
    readFileConfig: false,
    logStartMessage: false,
  });
});
after(() => Promise.all([browser?.close(), server?.stop()]));

const served = (path) => `http://localhost:${server.config.port}/${path}`;

const VITE_APPS = {
  Lit: ['lit', () => []],
  React: ['react', () => [reactPlugin()], 'react/Card.tsx'],
  'React Compiler': [
    'react',
    () => [reactPlugin(), babel({ presets: [reactCompilerPreset()] })],
    'react/Card.tsx',
  ],
  Vue: ['vue', () => [vuePlugin()], 'vue/Card.vue'],
};

for (const options of MODES) {
  const mode = options.tracking === false ? 'without tracking' : 'with tracking';

  for (const [title, [app, plugins, edited]] of Object.entries(VITE_APPS)) {
    // Ours is listed first, and must still run after the framework's.
    const config = () => ({
      root: project,
      configFile: false,
      logLevel: 'error',
      plugins: [errorBoundary.vite(options), ...plugins()],
    });

    test(`Vite serves ${title} ${mode}${edited ? ', and an edit keeps the state' : ''}`, async (t) => {
      process.env.NODE_ENV = 'development';
      const cacheDir = join(project, 'node_modules/.vite', title + mode).replaceAll(' ', '');
      const dev = await vite.createServer({
        ...config(),
        cacheDir,
        optimizeDeps: { entries: `${app}.html` },
        server: { host: '127.0.0.1', port: 0 },
      });
      t.after(() => dev.close());
      await dev.listen();
      const page = await openApp(browser, `${dev.resolvedUrls.local[0]}${app}.html`, t);
      await checkApp(page, options);
      if (!edited) return;
      const file = join(project, edited);
      const source = readFileSync(file, 'utf8');
      t.after(() => writeFileSync(file, source));
      // Vue's plugin remembers the last edit, even that of an earlier server, so each has to differ.
      writeFileSync(file, source.replace('>Total', `>Sum ${mode}`));
      await shows(page, 'a', `Sum ${mode} 2`);
    });

    test(`Vite builds ${title} ${mode}`, async (t) => {
      process.env.NODE_ENV = 'production';
      const build = {
        outDir: 'built',
        sourcemap: true,
        rolldownOptions: { input: join(project, `${app}.html`) },
      };
      const { output } = await vite.build({ ...config(), base: './', build });
      const modules = output.flatMap(({ moduleIds = [] }) => moduleIds).join('\n');
      assert.doesNotMatch(modules, /dist\/plugin|unplugin|oxc-parser|magic-string/);
      assert.equal(/\/tracking\//.test(modules), options.tracking !== false);
      await checkApp(await openApp(browser, served(`built/${app}.html`), t), options);
    });
  }

  const outfile = join(project, 'out/main.js');
  const compilerOptions = JSON.parse(readFileSync(join(project, 'tsconfig.json'), 'utf8'));
  const stripTypes = { loader: 'tsx', sourcemap: true, tsconfigRaw: compilerOptions };

  const BUILDS = {
    async 'Rollup builds Lit'() {
      const typeScript = {
        name: 'types',
        transform: (code, id) => (id.endsWith('.ts') ? esbuild.transform(code, stripTypes) : null),
      };
      const plugins = [nodeResolve({ browser: true }), typeScript, errorBoundary.rollup(options)];
      const bundle = await rollup({
        input: join(project, ENTRIES.lit),
        plugins,
        onwarn: assert.fail,
      });
      await bundle.write({ file: outfile, sourcemap: true });
    },
    async 'webpack builds React'() {
      const loader = join(project, 'types-loader.cjs');
      writeFileSync(
        loader,
        `module.exports = function (source) {
        const { code, map } = this.query.strip(source, this.resourcePath); this.callback(null, code, JSON.parse(map)); };`,
      );
      const strip = (source, sourcefile) =>
        esbuild.transformSync(source, { ...stripTypes, sourcefile });
      const stats = await new Promise((resolve, reject) =>
        webpack(
          {
            mode: 'production',
            context: project,
            entry: `./${ENTRIES.react}`,
            devtool: 'source-map',
            performance: false,
            optimization: { minimize: false },
            output: { path: join(project, 'out') },
            module: { rules: [{ test: /\.tsx?$/, loader, options: { strip } }] },
            plugins: [errorBoundary.webpack(options)],
          },
          (error, stats) => (error ? reject(error) : resolve(stats)),
        ),
      );
      assert.equal(stats.toString('errors-warnings').replace(/webpack.*successfully/, ''), '');
    },
    'esbuild builds React': () =>
      esbuild.build({
        entryPoints: [join(project, ENTRIES.react)],
        outfile,
        bundle: true,
        minify: true,
        sourcemap: true,
        plugins: [errorBoundary.esbuild(options)],
      }),
  };

  for (const [title, build] of Object.entries(BUILDS)) {
    test(`${title} ${mode}`, async (t) => {
      await build();
      await checkApp(await openApp(browser, served('out.html'), t), options);
    });
  }

  test(`a server build renders ${mode}`, async () => {
    writeFileSync(
      join(project, 'server.tsx'),
      `import { ErrorBoundary } from 'error-boundary-element/react';
      import { renderToString } from 'react-dom/server';
      import { Card } from './react/Card.tsx';
      console.log(renderToString(<ErrorBoundary><Card name="a" /></ErrorBoundary>));`,
    );
    const plugins = [reactPlugin(), errorBoundary.vite(options)];
    await vite.build({
      root: project,
      configFile: false,
      logLevel: 'error',
      plugins,
      build: { ssr: 'server.tsx', outDir: 'ssr' },
    });
    assert.match(sh(process.execPath, ['ssr/server.js'], project), /<error-boundary><output>Total/);
  });

  test(`Vitest runs ${mode}, and a subscriber fails its own card there`, () => {
    process.env.NODE_ENV = 'test';
    writeFileSync(
      join(project, 'vitest.config.js'),
      `import errorBoundary from 'error-boundary-element/vite';
      export default { plugins: [errorBoundary(${JSON.stringify(options)})], test: { environment: 'jsdom' } };`,
    );
    writeFileSync(
      join(project, 'app.test.js'),
      `import { expect, test, vi } from 'vitest';
      test('the card fails', async () => {
        document.body.innerHTML = '<div id="app"></div>';
        await import('./react/main.tsx');
        location.hash = 'b';
        await vi.waitFor(() => {
          document.querySelector('#writer button').click();
          expect([...document.querySelectorAll('[has-error]')].map((it) => it.parentElement.id)).toEqual(['b']);
        }, 10_000);
      }, 60_000);`,
    );
    assert.match(
      sh(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--no-color'], project),
      /Tests +1 passed/,
    );
  });
}
