import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

const FUNCTIONS = [
  'ErrorBoundaryElement',
  'findBoundary',
  'getErrorMessage',
  'ignoreErrors',
  'setDefaultFallback',
  'showBoundary',
];
const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

test('/element and the main entry import in Node, and export just the public API', async () => {
  assert.deepEqual(Object.keys(await import('../../dist/element.js')), FUNCTIONS);
  assert.deepEqual(
    Object.keys(await import('../../dist/index.js')),
    [...FUNCTIONS, 'followAwaits', 'ownedBy'].sort(),
  );
});

test('the React entry is marked for the client', () => {
  assert.match(read('dist/adapters/react.js'), /^'use client';/);
});

test('custom-elements.json describes the element', () => {
  const [{ declarations, exports }] = JSON.parse(read('custom-elements.json')).modules;
  const [element] = declarations;
  const names = (list) => list.map(({ name }) => name).sort();
  assert.deepEqual(names(exports), ['ErrorBoundaryElement', 'error-boundary']);
  assert.equal(element.tagName, 'error-boundary');
  assert.deepEqual(names(element.attributes), [
    'auto-retry',
    'catch-all',
    'catch-resources',
    'failed-content',
    'fallback-element',
    'has-error',
    'reset-keys',
    'stop-propagation',
  ]);
  assert.deepEqual(names(element.events), ['boundary-error', 'boundary-reset']);
  assert.deepEqual(names(element.slots), ['', 'fallback', 'message', 'retry']);
  assert.deepEqual(names(element.cssParts), ['fallback', 'message', 'retry']);
  assert.deepEqual(
    names(element.members),
    'autoRetry catchAll catchResources define error failedContent fallbackElement fallbackRender hasError info params reset resetKeys retryCount run shouldCatch showError stopPropagation'.split(
      ' ',
    ),
  );
});
