import assert from 'node:assert/strict';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import esbuild from 'esbuild';
import { build } from 'vite';
import webpack from 'webpack';
import { root } from '../../scripts/shell.mjs';
import { bundle } from '../support/bundle.mjs';
import { inFullMatrix } from '../support/matrix.js';

test('the build with no tracking folders fails for an entry that tracks', async () => {
  for (const fixture of ['react.jsx', 'vue.js'])
    await assert.rejects(
      bundle(`test/fixtures/${fixture}`, { core: 'with-tracking' }),
      /is left out/,
    );
});

/** Makes an application that uses little of Vue, with this package and the Vue of `vueFolder` installed. */
function makeApp(context, vueFolder) {
  const folder = mkdtempSync(join(tmpdir(), 'adapter-bundle-'));
  context.after(() => rmSync(folder, { recursive: true }));
  const modules = join(folder, 'node_modules');
  mkdirSync(modules);
  for (const name of ['dist', 'package.json'])
    cpSync(join(root, name), join(modules, 'error-boundary-element', name), { recursive: true });
  symlinkSync(join(root, vueFolder, 'node_modules/vue'), join(modules, 'vue'), 'junction');
  symlinkSync(join(root, 'node_modules/lit'), join(modules, 'lit'), 'junction');
  writeFileSync(
    join(folder, 'app.js'),
    `import { createApp } from 'vue';
    import ErrorBoundary from 'error-boundary-element/vue';
    createApp(ErrorBoundary).mount('#app');`,
  );
  return folder;
}

const BUNDLERS = {
  async esbuild(folder) {
    const options = { bundle: true, minify: true, write: false, logLevel: 'silent' };
    return (await esbuild.build({ ...options, entryPoints: [join(folder, 'app.js')] }))
      .outputFiles[0].text;
  },
  async Vite(folder) {
    const options = { write: false, rollupOptions: { input: join(folder, 'app.js') } };
    return (await build({ root: folder, configFile: false, logLevel: 'silent', build: options }))
      .output[0].code;
  },
  async webpack(folder) {
    const options = {
      context: folder,
      entry: './app.js',
      mode: 'production',
      output: { path: folder },
    };
    assert.deepEqual((await promisify(webpack)(options)).compilation.errors, []);
    return readFileSync(join(folder, 'main.js'), 'utf8');
  },
};

for (const [name, make] of Object.entries(BUNDLERS)) {
  // Vue 3.3 lacks two of the functions that the adapter reads, which webpack may take for an error.
  const versions = [
    ['the current Vue', '.'],
    ['Vue 3.3', 'test/versions'],
  ];
  const [first, second] = name === 'webpack' ? versions.reverse() : versions;
  for (const [version, vueFolder] of [first, ...inFullMatrix(second)]) {
    test(`${name} drops the parts of ${version} that an application does not use`, async (context) => {
      const code = await make(makeApp(context, vueFolder));
      assert.ok(code.includes('ErrorBoundaryCatcher'));
      assert.ok(!code.includes('AsyncComponentWrapper'), 'defineAsyncComponent is in the bundle');
    });
  }
}
