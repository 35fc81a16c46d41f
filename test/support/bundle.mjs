import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';
import { solidPlugin } from 'esbuild-plugin-solid';
import { compile } from 'svelte/compiler';
import { compileScript, parse } from 'vue/compiler-sfc';
import { root } from '../../scripts/shell.mjs';

const compiler = (filter, toJavaScript, loader = 'js') => ({
  name: String(filter),
  setup: ({ onLoad }) =>
    onLoad({ filter }, async ({ path }) => ({
      contents: await toJavaScript(await readFile(path, 'utf8'), path),
      loader,
    })),
});

const svelte = compiler(/\.svelte$/, (code, filename) => compile(code, { filename }).js.code);

const vue = compiler(/\.vue$/, (code, id) => {
  const isCustomElement = (tag) => tag === 'error-boundary';
  const { descriptor } = parse(code, { templateParseOptions: { isCustomElement } });
  return compileScript(descriptor, { id, inlineTemplate: true }).content;
});

const stencil = compiler(/\.stencil\.tsx$/, async (code, file) => {
  // The compiler takes a second to load, and few tests need it.
  const { transpile } = await import('@stencil/core/compiler/stencil.js');
  const result = await transpile(code, { file, componentExport: 'customelement' });
  if (result.diagnostics.length) throw new Error(result.diagnostics[0].messageText);
  return result.code;
});

/**
 * Angular's tools ask for a later Node than ours, so its compiler runs in the browser. That one finds
 * a signal input or query only by a decorator, which the tools would add as this does.
 */
const angularSignals = compiler(
  /[\\/]angular[\\/][\w-]+\.ts$/,
  (code) =>
    `import { ContentChild, Input } from '@angular/core';${code}`
      .replace(/readonly \w+ = input\b/g, '@Input({ isSignal: true }) $&')
      .replace(
        /protected readonly \w+ = contentChild\.required\((\w+)\)/g,
        '@ContentChild($1, { isSignal: true }) $&',
      ),
  'ts',
);

/** Fails the build at any import from one of the library's `tracking` folders. */
const noTracking = {
  name: 'no-tracking',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\..*\/tracking\// }, ({ path, importer }) => ({
      errors: [{ text: `${importer} imports ${path}, which is left out.` }],
    })),
};

/** The entries that work without those folders. */
const UNTRACKED = {
  'error-boundary-element': join(root, 'dist/untracked/index.js'),
  'error-boundary-element/react': join(root, 'dist/untracked/react.js'),
  'error-boundary-element/vue': join(root, 'dist/untracked/vue.js'),
};

/** Where the other versions of React and Vue are installed. */
const FOLDERS = {
  18: 'test/versions',
  3.3: 'test/versions',
  canary: 'test/upcoming',
  3.6: 'test/upcoming',
};

/**
 * Bundles a file of the project as an application would be: minified, unless `mode` is development.
 * With `core`, no `tracking` folder may be imported, and `core=only` picks the entries that need none.
 */
export async function bundle(file, settings = {}) {
  const { react = '19', vue: vueVersion, angular, core, ...rest } = settings;
  const { mode = 'production', jsx = 'react', alias, ...options } = rest;
  // A query gives one value as a string, where esbuild wants a list.
  for (const list of ['inject', 'external']) options[list] = [options[list] ?? []].flat();
  const reactFolder = join(root, FOLDERS[react] ?? 'test', 'node_modules');
  const vueFolder = join(root, FOLDERS[vueVersion] ?? '.', 'node_modules/vue');
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [file],
    bundle: true,
    write: false,
    logLevel: 'silent',
    minify: mode === 'production',
    conditions: [mode],
    jsx: 'automatic',
    jsxImportSource: jsx,
    nodePaths: [join(root, angular === '22' ? 'test/versions' : 'test', 'node_modules')],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    alias: {
      ...alias,
      'error-boundary-element': join(root, 'dist/index.js'),
      'error-boundary-element/element': join(root, 'dist/element.js'),
      'error-boundary-element/react': join(root, 'dist/adapters/react.js'),
      'error-boundary-element/vue': join(root, 'dist/adapters/vue.js'),
      ...(core === 'only' && UNTRACKED),
      'error-boundary-element/debug': join(root, 'dist/debug.js'),
      'error-boundary-element/style.css': join(root, 'dist/style.css'),
      react:
        react === 'page' ? join(root, 'test/fixtures/page-react.cjs') : join(reactFolder, 'react'),
      'react-dom': join(reactFolder, 'react-dom'),
      // One copy of each for the library and the fixtures. This Vue can compile templates.
      lit: join(root, 'node_modules/lit'),
      vue: join(vueFolder, 'dist/vue.esm-bundler.js'),
      'vue/server-renderer': join(vueFolder, 'server-renderer'),
    },
    define: {
      'process.env.NODE_ENV': JSON.stringify(mode),
      'import.meta.env.DEV': String(mode === 'development'),
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    plugins: [
      svelte,
      vue,
      stencil,
      angularSignals,
      ...(core ? [noTracking] : []),
      ...(jsx === 'solid' ? [solidPlugin()] : []),
    ],
    ...options,
  });
  return outputFiles[0].text;
}
