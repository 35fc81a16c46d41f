import { readFileSync, writeFileSync } from 'node:fs';
import { rename, shortenNames } from './names.mjs';
import { findPieces, jointOf, putNeedsFirst, sortByLayout } from './order.mjs';

/*
 * A layout maps the top-level variables to their short names, in the order in which they are best
 * declared. `npm run size:tune` searches for one. An outdated one costs bytes, and nothing else.
 */

const FILE = new URL('layout.txt', import.meta.url);
const HEADING = '# Made by `npm run size:tune`. See layout.mjs.';

export function readLayout() {
  const [, ...lines] = readFileSync(FILE, 'utf8').trim().split(/\r?\n/);
  const layout = new Map(lines.map((line) => line.split(' ')));
  if (new Set(layout.values()).size < layout.size)
    throw new Error('scripts/minify/layout.txt gives two variables the same short name.');
  return layout;
}

export function saveLayout(layout) {
  writeFileSync(FILE, [HEADING, ...[...layout].map((pair) => pair.join(' ')), ''].join('\n'));
}

export function applyLayout(code, script, layout = readLayout()) {
  rename(code, shortenNames(script, layout));

  const pieces = findPieces(script);
  const { body } = script.body;
  const { start } = body.find(({ directive }) => !directive);
  const { end } = body.at(-1);
  // Between the pieces are only keywords, commas and semicolons.
  let gapStart = start;
  for (const { node } of pieces) {
    code.remove(gapStart, node.start);
    gapStart = node.end;
  }
  code.remove(gapStart, end);

  // Each in turn goes to just before the first keyword.
  const ordered = putNeedsFirst(sortByLayout(pieces, layout));
  for (const [index, piece] of ordered.entries()) {
    code.prependRight(piece.node.start, jointOf(ordered[index - 1], piece));
    code.move(piece.node.start, piece.node.end, start);
  }
}
