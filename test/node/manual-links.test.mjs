import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import { anchorOf, serveManualPages } from '../../scripts/manual-pages.mjs';
import { root } from '../../scripts/shell.mjs';
import { PAGES, tokensOf } from '../support/manual.mjs';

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

/** What `npm start` answers for `path`, or `undefined` where it serves the file as it is. */
function served(path) {
  const context = { path };
  serveManualPages(context, () => {});
  return context.body;
}

test("the demo's links lead to pages of the manual, which are served as HTML", () => {
  const demo = readFileSync(join(root, 'demo/index.html'), 'utf8');
  const paths = Array.from(demo.matchAll(/<a href="\.\.(.+?)"/g), ([, path]) => path);
  assert.ok(paths.includes('/README.md'));
  for (const path of paths) assert.match(served(path), /<h1 id="/);
  assert.match(served('/docs/api.md'), /<h2 id="stating-an-owner">/);
});

test('nothing but the manual is served as HTML', () => {
  for (const path of ['/docs/missing.md', '/docs/demo.png', '/node_modules/lit/README.md'])
    assert.equal(served(path), undefined);
});

test('the package holds all that the manual links to', () => {
  const { files } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  // npm packs these whatever the list says.
  const packed = ['README.md', 'LICENSE', ...files];
  const missing = PAGES.flatMap((page) =>
    [...tokensOf(page, 'link'), ...tokensOf(page, 'image')]
      .map(({ href }) => posix.join(posix.dirname(page), href.split('#')[0]))
      .filter((target) => !packed.includes(target.split('/')[0]) && target !== '.'),
  );
  assert.deepEqual(missing, []);
});
