import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { root } from '../../scripts/shell.mjs';
import { makeProject, sh, tarball } from './packed.mjs';

const ENTRIES = ['.', './element', './react', './vue'];
const tool = (name) => join(root, 'test/node_modules/.bin', name);

test('publint finds nothing', () => {
  assert.match(sh(tool('publint'), ['run', tarball, '--strict']), /All good/);
});

// A problem ends the command with an error.
test('the types are right for an ES module package', () => {
  // Neither the style sheet nor the classic script is a module with types.
  const notModules = ['--exclude-entrypoints', './style.css', './dist/error-boundary.min.js'];
  assert.match(sh(tool('attw'), [tarball, '--profile', 'esm-only', ...notModules]), /bundler.*🟢/);
});

test('the types of the entries that can be required are right in every mode', () => {
  assert.match(sh(tool('attw'), [tarball, '--entrypoints', ...ENTRIES]), /No problems found/);
});

const project = makeProject(
  {
    'compare.cjs': `(async () => {
      for (const entry of ${JSON.stringify(ENTRIES)}) {
        const name = 'error-boundary-element' + entry.slice(1);
        const [required, imported] = [require(name), await import(name)];
        const names = Object.keys(imported);
        require('node:assert').deepEqual(Object.keys(required).filter((key) => key !== '__esModule').sort(), names);
        console.log(names.every((key) => required[key] === imported[key]) ? 'shared' : 'copied');
      }
    })();`,
    'server.cjs': `const { ErrorBoundary } = require('error-boundary-element/react');
      const { createElement } = require('react');
      console.log(require('react-dom/server').renderToString(createElement(ErrorBoundary, null, 'content')));`,
    'required.cts': `import { findBoundary, ErrorBoundaryElement, type ErrorInfo } from 'error-boundary-element';
      import { showBoundary } from 'error-boundary-element/element';
      import { useErrorBoundary, type FallbackProps } from 'error-boundary-element/react';
      import VueBoundary, { ErrorBoundary } from 'error-boundary-element/vue';
      export const element: ErrorBoundaryElement = document.createElement('error-boundary');
      export const info: ErrorInfo | undefined = findBoundary(element)?.info;
      export const same: typeof ErrorBoundary = VueBoundary;
      export const reset = (props: FallbackProps) => props.resetErrorBoundary();
      // @ts-expect-error The error is missing.
      showBoundary(element);
      // @ts-expect-error There is no such member.
      useErrorBoundary().missing;
      // @ts-expect-error A component is no number.
      export const wrong: number = VueBoundary;`,
    'imported.mts': `import type { ErrorBoundaryElement } from 'error-boundary-element';
      import { element } from './required.cjs';
      export const same: ErrorBoundaryElement = element;`,
  },
  [
    'test/node_modules/react',
    'test/node_modules/react-dom',
    'node_modules/vue',
    'node_modules/@types/react',
  ],
);

const { require_module: requiresModules } = process.features;
const AS_IN_OLD_NODE = requiresModules ? ['--no-experimental-require-module'] : [];
const node = (...args) => sh(process.execPath, args, project).trim();

test('require() gives the exports of import() in a Node that cannot require an ES module', () => {
  assert.deepEqual(
    node(...AS_IN_OLD_NODE, 'compare.cjs').split('\n'),
    ENTRIES.map(() => 'copied'),
  );
  assert.match(node(...AS_IN_OLD_NODE, 'server.cjs'), /^<error-boundary.*>content</);
});

test('require() and import() share one copy in a Node that can', { skip: !requiresModules }, () => {
  assert.deepEqual(
    node('compare.cjs').split('\n'),
    ENTRIES.map(() => 'shared'),
  );
});

test("a bundler takes the ES modules for require() too, and so the application's Lit", async () => {
  const { metafile } = await build({
    absWorkingDir: project,
    stdin: { contents: `require('error-boundary-element/vue');`, resolveDir: project },
    bundle: true,
    write: false,
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs).join('\n');
  assert.match(inputs, /dist\/adapters\/vue\.js/);
  assert.doesNotMatch(inputs, /dist\/cjs/);
});

test('a CommonJS file and an ES module get the same types', () => {
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const options = ['--module', 'node16', '--strict', '--noEmit'];
  assert.equal(node(tsc, ...options, 'required.cts', 'imported.mts'), '');
});
