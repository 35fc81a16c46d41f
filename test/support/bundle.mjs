import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { compile } from 'svelte/compiler';
import { root } from '../../scripts/shell.mjs';

const svelte = {
  name: 'svelte',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.svelte$/ }, async ({ path }) => ({
      contents: compile(await readFile(path, 'utf8'), { filename: path }).js.code,
    })),
};

/** Bundles a file of the project as an application would be: minified, unless `mode` is development. */
export async function bundle(file, { react = '19', mode = 'production', ...options } = {}) {
  const reactFolder = join(root, react === '18' ? 'test/versions' : 'test', 'node_modules');
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [file],
    bundle: true,
    write: false,
    logLevel: 'silent',
    minify: mode === 'production',
    conditions: [mode],
    jsx: 'automatic',
    nodePaths: [join(root, 'test/node_modules')],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    alias: {
      'error-boundary-element': join(root, 'dist/index.js'),
      'error-boundary-element/element': join(root, 'dist/element.js'),
      'error-boundary-element/react': join(root, 'dist/adapters/react.js'),
      'error-boundary-element/vue': join(root, 'dist/adapters/vue.js'),
      react: join(reactFolder, 'react'),
      'react-dom': join(reactFolder, 'react-dom'),
      // One copy of each for the library and the fixtures. This Vue can compile templates.
      lit: join(root, 'node_modules/lit'),
      vue: join(root, 'node_modules/vue/dist/vue.esm-bundler.js'),
      'vue/server-renderer': join(root, 'node_modules/vue/server-renderer'),
    },
    define: {
      'process.env.NODE_ENV': JSON.stringify(mode),
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    plugins: [svelte],
    ...options,
  });
  return outputFiles[0].text;
}
