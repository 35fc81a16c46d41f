import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Linter } from 'eslint';
import compat from 'eslint-plugin-compat';
import esX from 'eslint-plugin-es-x';
import { root } from '../../scripts/shell.mjs';

/*
 * One piece of syntax that a browser does not know keeps it from loading the app's whole bundle.
 * No such old browser runs here, so the built code is held to them by what it is written in.
 */

/** The README names these. */
const OLDEST = ['safari 15.6', 'ios_saf 15.6', 'chrome 105', 'firefox 104'];

/** They have ES2022 but for the first two of these, and of ES2023 the last. */
const DIFFERENCES = {
  'es-x/no-regexp-lookbehind-assertions': 'error',
  'es-x/no-class-static-block': 'error',
  'es-x/no-array-prototype-findlast-findlastindex': 'off',
};

/** Arrays and our own objects have such members too, so these count only where the type shows. */
const AMBIGUOUS = /-iterator-prototype-|-detached$/;

/** Where it is missing we read `undefined`, as we do when nothing is in fullscreen. */
const OPTIONAL = ['document.fullscreenElement'];

/** The plugin reads regular expressions, but not a pattern that is put together from strings. */
const LOOKBEHIND_IN_A_STRING = {
  selector: String.raw`Literal[value=/\(\?<[=!]/], TemplateElement[value.raw=/\(\?<[=!]/]`,
  message: 'A lookbehind in a string.',
};

const { rules } = esX.configs['flat/restrict-to-es2022'];
const config = {
  plugins: { 'es-x': esX, compat },
  linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: 'off' },
  // `aggressive` reports a new method on any value, even where its type is unknown.
  settings: { 'es-x': { aggressive: true }, browsers: OLDEST, polyfills: OPTIONAL },
  rules: {
    ...rules,
    ...Object.fromEntries(
      Object.keys(rules)
        .filter((name) => AMBIGUOUS.test(name))
        .map((name) => [name, ['error', { aggressive: false }]]),
    ),
    ...DIFFERENCES,
    'compat/compat': 'error',
    'no-restricted-syntax': ['error', LOOKBEHIND_IN_A_STRING],
  },
};

const tooNewIn = (code) =>
  new Linter()
    .verify(code, config)
    .filter(({ severity }) => severity === 2)
    .map(({ message }) => message);

const read = (file) => readFileSync(join(root, 'dist', file), 'utf8');

/** The plugins know a built-in as a global, where our modules import it under the same name. */
const BUILT_INS_IMPORT = /^import \{[^}]*\} from ['"][./]*(dom\/)?built-ins\.js['"];/gm;

test('the check finds each kind of feature that is too new', () => {
  const samples = [
    '/(?<!a)b/',
    'new RegExp(`(?<=${a})b`)',
    "const start = '(?<!a)'",
    'class A { static {} }',
    '/[a--b]/v',
    "import { Object } from '../dom/built-ins.js';\nObject.groupBy(a, b)",
    'a.toSorted()',
    'new Set(a).values().map(b)',
    'new CompressionStream()',
  ];
  const passed = samples.filter((code) => !tooNewIn(code.replace(BUILT_INS_IMPORT, '')).length);
  assert.deepEqual(passed, []);
});

test('the ES modules for the browser need nothing newer than the oldest browsers', () => {
  const files = readdirSync(join(root, 'dist'), { recursive: true }).filter(
    (file) => file.endsWith('.js') && !/^plugin\b|\.min\.js$/.test(file),
  );
  assert.ok(files.includes('index.js'));
  const found = files.flatMap((file) =>
    tooNewIn(read(file).replace(BUILT_INS_IMPORT, '')).map((message) => `${file}: ${message}`),
  );
  assert.deepEqual(found, []);
});

test('nor does the classic script, with the Lit in it', () => {
  assert.deepEqual(tooNewIn(read('error-boundary.min.js')), []);
});
