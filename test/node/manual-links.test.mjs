import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/shell.mjs';
import { PAGES, tokensOf } from '../support/manual.mjs';

const anchorOf = ({ text }) =>
  text
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

for (const page of PAGES) {
  test(`the links of ${page} lead somewhere`, () => {
    const broken = tokensOf(page, 'link').filter(({ href }) => {
      const [path, anchor] = href.split('#');
      const target = path ? posix.join(posix.dirname(page), path) : page;
      if (!existsSync(join(root, target))) return true;
      return anchor && !tokensOf(target, 'heading').map(anchorOf).includes(anchor);
    });
    assert.deepEqual(
      broken.map(({ href }) => href),
      [],
    );
  });
}
