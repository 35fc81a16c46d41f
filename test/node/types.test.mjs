import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

// The files also hold wrong uses, marked as expected errors, which fail if they compile.
test('the tag and the adapters type-check in TypeScript, React JSX and Vue templates', () => {
  const { status, stdout } = spawnSync(
    process.execPath,
    [path('../node_modules/vue-tsc/bin/vue-tsc.js'), '--project', path('../types')],
    { encoding: 'utf8' },
  );
  assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
});
