import { readFileSync } from 'node:fs';
import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The files at `path` in `src` may not import what `regex` matches. */
const forbid = (path, regex, message) => ({
  files: [`src/${path}`],
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

const TRACKING = ['verdict', 'trail', 'awaits', 'wrapping', 'platform', 'libraries', 'reports'];

const IMPORT_DIRECTIONS = [
  forbid('routing/**', '/(tracking|boundary|adapters)/', 'Routing knows both sides by interfaces.'),
  forbid('boundary/**', '/(tracking|adapters)/', 'The element reaches tracking by findTracker().'),
  // Each folder of tracking imports only those before it in this list, and routing.
  ...TRACKING.map((folder, index) =>
    forbid(
      `tracking/${folder}/**`,
      `/(${[...TRACKING.slice(index + 1), 'boundary', 'adapters'].join('|')})/|/awaits/(?!index)`,
      'See the order of the folders in docs/architecture.md.',
    ),
  ),
  forbid('tracking/*.ts', '/(boundary|adapters)/', 'Tracking reaches a boundary through routing.'),
];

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
    files: ['src/**'],
    ignores: ['src/adapters/**'],
    rules: { 'no-restricted-globals': ['error', ...BUILT_INS, ...TIMERS] },
  },
  ...IMPORT_DIRECTIONS,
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
