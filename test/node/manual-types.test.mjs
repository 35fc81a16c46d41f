import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/shell.mjs';
import { writeExamples } from '../support/manual.mjs';

const examples = writeExamples();

for (const [name, jsxImportSource, installedIn] of [
  ['preact', 'preact', 'test'],
  ['solid', 'solid-js', 'test'],
  ['solid2', '@solidjs/web', 'test/versions'],
]) {
  test(`the manual's components in ${name}/ compile as strict TSX`, () => {
    const folder = join(examples, name);
    symlinkSync(join(root, installedIn, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const compilerOptions = {
      target: 'es2022',
      module: 'preserve',
      jsx: 'preserve',
      jsxImportSource,
      strict: true,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      noEmit: true,
      types: [],
      paths: { 'error-boundary-element': [join(root, 'dist/index.d.ts')] },
    };
    writeFileSync(
      join(folder, 'tsconfig.json'),
      JSON.stringify({ compilerOptions, include: ['*.tsx'] }),
    );
    const tsc = join(root, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [tsc, '--project', folder], {
      encoding: 'utf8',
    });
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' });
  });
}
