import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** In the order in which they may import each other: each only those before it. */
const TRACKING_FOLDERS = [
  'verdict',
  'trail',
  'awaits',
  'wrapping',
  'libraries',
  'platform',
  'reports',
];

const ENTRIES = ['src/index.ts', 'src/adapters/*.ts'];

/** Forbids imports from any folder of one of these names. */
const from = (folders, message, more) => ({ regex: `/(${folders.join('|')})/`, message, ...more });

const noTracking = (more) =>
  from(['tracking'], 'Only an entry imports tracking, so that a build can leave it out.', more);

/** For a file that several of these match, the last one counts. */
const forbid = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

const THE_ELEMENT = from(['boundary', 'adapters'], 'Reach a boundary through routing.');

const IMPORT_DIRECTIONS = [
  forbid(['src/**'], noTracking()),
  forbid(['src/debug.ts', 'src/debug/**'], noTracking({ allowTypeImports: true })),
  forbid(['src/{dom,routing}/**'], noTracking(), THE_ELEMENT),
  forbid(['src/boundary/**'], noTracking(), from(['adapters'], 'The element knows no adapter.')),
  forbid([...ENTRIES, 'src/adapters/**/tracking/**']),
  forbid(['src/tracking/**'], THE_ELEMENT),
  ...TRACKING_FOLDERS.slice(0, -1).map((folder, index) =>
    forbid(
      [`src/tracking/${folder}/**`],
      THE_ELEMENT,
      from(
        TRACKING_FOLDERS.slice(index + 1),
        'See the order of the folders in docs/architecture.md.',
      ),
    ),
  ),
];

const NO_CYCLES = {
  files: ['src/**/*.ts'],
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.ts'],
    // The source imports `./tree.js` for `./tree.ts`.
    'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
  },
  rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
};

const builtInsSource = readFileSync(new URL('src/dom/built-ins.ts', import.meta.url), 'utf8');

const BUILT_INS = [...builtInsSource.matchAll(/\{ (.*) \} = globalThis|(\w+) = inherited\(/g)]
  .flatMap(([, names, name]) => names?.split(', ') ?? name)
  .concat('Object', 'reportError', 'performance')
  .map((name) => ({ name, message: 'A page may hide it. Import it from dom/built-ins.ts.' }));

const TIMERS = ['setTimeout', 'queueMicrotask'].map((name) => ({
  name,
  message: 'Fake timers would see it. Use dom/jobs.ts.',
}));

export default typescript.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  {
    files: ['**/*.{ts,tsx,jsx}'],
    extends: [typescript.configs.recommended],
  },
  {
    files: ['src/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // A page that hides a built-in has broken React or Vue before it gets to an adapter.
    // The plugin runs in Node.
    files: ['src/**'],
    ignores: ['src/adapters/**', 'src/plugin/**'],
    rules: { 'no-restricted-globals': ['error', ...BUILT_INS, ...TIMERS] },
  },
  ...IMPORT_DIRECTIONS,
  NO_CYCLES,
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.{js,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  {
    files: ['test/**/*.{js,jsx}'],
    languageOptions: { globals: { ...globals.mocha, boom: 'readonly' } },
  },
);
