import { fileURLToPath } from 'node:url';
import MagicString from 'magic-string';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { arranger, compressor } from './scripts/minify.mjs';

// Lit names these directly, so a page's `class Map {}` would break it. See src/dom/built-ins.ts.
const LIT_BUILT_INS = [
  ...['Array', 'Error', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Promise', 'RegExp'],
  ...['Set', 'String', 'WeakMap', 'Document', 'HTMLElement'],
];

/** Those that our own file does not have. */
const OTHER_BUILT_INS = ['Boolean', 'Symbol', 'CSSStyleSheet'];

const litBuiltIns = {
  name: 'lit-built-ins',
  transform(source, id) {
    if (!/(css-tag|reactive-element|lit-html)\.js$/.test(id)) return;
    const file = JSON.stringify(fileURLToPath(new URL('dist/dom/built-ins.js', import.meta.url)));
    const code = new MagicString(source).prepend(`import { ${LIT_BUILT_INS} } from ${file};`);
    return { code: code.toString(), map: code.generateMap({ hires: 'boundary' }) };
  },
};

const LICENSES = '/*! error-boundary-element, MIT. Includes Lit, (c) Google LLC, BSD-3-Clause. */';

// The element extends ReactiveElement, so LitElement, which `lit` also loads, can go.
const treeshake = { moduleSideEffects: (id) => !id.endsWith('lit-element.js') };

const classicScript = {
  input: 'dist/classic.js',
  output: {
    file: 'dist/error-boundary.min.js',
    format: 'iife',
    intro: `const { ${OTHER_BUILT_INS.join(', ')} } = globalThis;`,
    freeze: false,
    sourcemap: true,
    banner: LICENSES,
  },
  treeshake,
  plugins: [nodeResolve({ browser: true }), litBuiltIns, compressor, arranger],
};

/** Each entry that has a CommonJS form, and its ES module in `dist`. */
const ENTRIES = {
  index: 'index.js',
  element: 'element.js',
  react: 'adapters/react.js',
  vue: 'adapters/vue.js',
};

/** A second set of types would clash with the first in `declare global`, so these refer to it. */
const commonJsTypes = {
  name: 'commonjs-types',
  renderChunk(_, { isEntry, name, exports }) {
    if (!isEntry) return;
    const lists = exports.includes('default') ? ['*', '{ default }'] : ['*'];
    const lines = lists.flatMap((list) => [
      '// @ts-ignore Only the types are taken from this ES module.',
      `export ${list} from '../${ENTRIES[name]}';`,
    ]);
    this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source: `${lines.join('\n')}\n` });
  },
};

const banner = ({ name }) => (name === 'react' ? `${LICENSES}\n'use client';` : LICENSES);

// These two include Lit's build for Node, which runs with and without a DOM.
const withLit = {
  input: Object.fromEntries(Object.entries(ENTRIES).map(([name, file]) => [name, `dist/${file}`])),
  external: /^(react|react-dom|vue)($|\/)/,
  treeshake,
  plugins: [nodeResolve({ exportConditions: ['node', 'production'] })],
  output: [
    // Lit has no CommonJS form.
    {
      dir: 'dist/cjs',
      format: 'cjs',
      exports: 'named',
      esModule: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: 'shared-[name].cjs',
      banner,
      plugins: [commonJsTypes],
    },
    // An edge runtime has no DOM, but its bundlers would pick Lit's build for browsers.
    { dir: 'dist/edge', chunkFileNames: 'shared-[name].js', banner },
  ],
};

// With no import or export left in it, one file serves as a module and as a classic script.
const debug = { input: 'dist/debug.js', output: { file: 'dist/debug.js', format: 'iife' } };

// The ES modules are what tsc emits, and the bundles are made from those.
export default [classicScript, withLit, debug];
