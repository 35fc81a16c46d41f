import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';

// Lit names these directly, so a page's `class Map {}` would break it. See src/built-ins.ts.
const LIT_BUILT_INS = [
  ...['Array', 'Boolean', 'Error', 'JSON', 'Map', 'Number', 'Object', 'Promise', 'RegExp'],
  ...['Set', 'String', 'Symbol', 'WeakMap', 'CSSStyleSheet', 'Document', 'HTMLElement'],
];

// The ES modules are what tsc emits. This bundles them, with Lit, into the classic script.
export default {
  input: 'dist/classic.js',
  output: {
    file: 'dist/error-boundary.min.js',
    format: 'iife',
    intro: `const { ${LIT_BUILT_INS.join(', ')} } = globalThis;`,
    sourcemap: true,
    banner: '/*! error-boundary-element, MIT. Includes Lit, (c) Google LLC, BSD-3-Clause. */',
  },
  // The element extends ReactiveElement, so LitElement, which `lit` also loads, can go.
  treeshake: { moduleSideEffects: (id) => !id.endsWith('lit-element.js') },
  plugins: [
    nodeResolve({ browser: true }),
    terser({
      ecma: 2020,
      compress: { passes: 3 },
      // ASCII reads the same in every encoding that a page may have.
      format: { ascii_only: true, comments: /^!/ },
    }),
  ],
};
