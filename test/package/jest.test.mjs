import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/shell.mjs';
import { tokensOf } from '../support/manual.mjs';
import { makeProject } from './packed.mjs';

const TOOLS = [
  'jest-environment-jsdom',
  '@babel/preset-env',
  '@babel/preset-react',
  '@testing-library/dom',
  '@babel/runtime',
];

const examples = tokensOf('docs/testing.md', 'code').map(({ lang, text }) => [
  lang.split(' ')[1],
  text,
]);

const TESTS = {
  ...Object.fromEntries(examples),
  'caught.test.jsx': readFileSync(join(root, 'test/package/jest/caught.test.jsx'), 'utf8'),
};

/** Jest must run these tests with nothing in its configuration but jsdom and `settings`. */
function checkWithJest({ frameworks, settings }) {
  const presets = [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    ['@babel/preset-react', { runtime: 'automatic' }],
  ];
  const project = makeProject(
    {
      ...TESTS,
      'babel.config.json': JSON.stringify({ presets }),
      'jest.config.json': JSON.stringify({ testEnvironment: 'jsdom', ...settings }),
    },
    [
      ...TOOLS.map((name) => `test/node_modules/${name}`),
      ...['react', 'react-dom', 'vue'].map((name) => `${frameworks}/node_modules/${name}`),
    ],
    // A link would lead it to the React beside it, whichever the project has.
    ['test/node_modules/@testing-library/react'],
  );
  const jest = join(root, 'test/node_modules/jest/bin/jest.js');
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [jest, '--runInBand', '--no-watchman', '--silent', '--json'],
    { cwd: project, encoding: 'utf8' },
  );
  const { testResults, numRuntimeErrorTestSuites } = JSON.parse(stdout);
  assert.equal(numRuntimeErrorTestSuites, 0, stderr);
  assert.equal(testResults.length, Object.keys(TESTS).length);
  for (const { title, failureMessages } of testResults.flatMap((file) => file.assertionResults)) {
    const expected = title.startsWith('fails') ? /Thrown on purpose/ : /^$/;
    assert.match(failureMessages.join(), expected, `${title}: ${failureMessages}`);
  }
}

test('Jest needs no configuration, with React 19 and the current Vue', () =>
  checkWithJest({ frameworks: 'test' }));

test('Jest needs no configuration, with React 18 and Vue 3.3', () =>
  checkWithJest({ frameworks: 'test/versions' }));

const COMPILED = {
  testEnvironmentOptions: { customExportConditions: ['browser', 'module'] },
  transformIgnorePatterns: ['/node_modules/(?!error-boundary-element|@?lit)'],
};

test('Jest can compile the ES modules with Babel', () =>
  checkWithJest({ frameworks: 'test', settings: COMPILED }));
