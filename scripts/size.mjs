// Prints what the library adds to a page, minified and gzipped, and fails if any of it is over its limit.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { minify } from '@swc/core';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { root } from './shell.mjs';

const gzipped = (code) => gzipSync(code, { level: 9 }).length;

/** All the exports of `files` in `dist`, with Lit and without React or Vue, as an app's build has them. */
async function bundled(...files) {
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) =>
      id === 'entry'
        ? files.map((file) => `export * from ${JSON.stringify(join(root, 'dist', file))};`).join('')
        : null,
  };
  const plugins = [entry, nodeResolve({ browser: true, exportConditions: ['production'] })];
  const bundle = await rollup({
    input: 'entry',
    external: ['react', 'vue'],
    plugins,
    logLevel: 'silent',
  });
  const { output } = await bundle.generate({});
  return (await minify(output[0].code, { module: true, ecma: 2020, format: { comments: false } }))
    .code;
}

const MARKS = 'marks/index.js';

/** Each row is a name, the code and its limit in bytes. */
const ROWS = [
  ['The classic script', readFileSync(join(root, 'dist/error-boundary.min.js')), 31_900],
  ['/element', await bundled('element.js')],
  ['The main entry', await bundled('index.js')],
  ['/react', await bundled('adapters/react.js')],
  ['/vue', await bundled('adapters/vue.js')],
  ['The main entry, with the plugin', await bundled('index.js', MARKS)],
  ['/react, with the plugin', await bundled('adapters/react.js', 'adapters/react/marks.js')],
  ['/vue, with the plugin', await bundled('adapters/vue.js', 'adapters/vue/marks.js')],
  ['The main entry, without tracking', await bundled('untracked/index.js', MARKS)],
  ['/react, without tracking', await bundled('untracked/react.js', 'adapters/react/marks.js')],
  ['/vue, without tracking', await bundled('untracked/vue.js', 'adapters/vue/marks.js')],
];

for (const [name, code, limit] of ROWS) {
  const size = gzipped(code);
  console.log(`${name}: ${size} bytes gzipped.${limit ? ` The limit is ${limit}.` : ''}`);
  if (size > limit) process.exitCode = 1;
}
