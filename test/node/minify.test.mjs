import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import MagicString from 'magic-string';
import { applyLayout } from '../../scripts/minify/layout.mjs';
import { TOP_LEVEL_NAMES } from '../../scripts/minify/names.mjs';
import { inlineConstants } from '../../scripts/minify/rewrites.mjs';
import { parse } from '../../scripts/minify/syntax.mjs';

const scriptOf = (body) => `(function(){"use strict";${body}})();`;

function edited(source, edit, ...args) {
  const code = new MagicString(source);
  edit(code, parse(source), ...args);
  return code.toString();
}

const resultOf = (source) => JSON.stringify(runInNewContext(`let result;${source}result`));

test('no layout changes what a script does', () => {
  const source = scriptOf(`
    let count = 1, log = [], add = (step) => log.push(count += step), before = count;
    add(2);
    let after = count, seen = new Set, pair = { before, after };
    class Box { #first = pair; #second = 5; copy() { return [new Box().#first, this.#second] } }
    function shadow(outer) {
      try { throw outer } catch (caught) { let inner = 7; { var late = inner + count } }
      { let unread = 0; var other = 1 }
      return [late, other];
    }
    seen.add(shadow(3));
    result = [log, new Box().copy(), ...seen]`);
  const names = parse(source).scope.variables.map(({ name }) => name);
  for (const order of [names, names.toReversed()]) {
    for (const start of order.keys()) {
      const listed = [...order.slice(start), ...order.slice(0, start)].slice(1);
      const layout = new Map(listed.map((name, index) => [name, TOP_LEVEL_NAMES[index]]));
      assert.equal(resultOf(edited(source, applyLayout, layout)), resultOf(source));
    }
  }
});

test('a constant moves to its use only if it has no state', () => {
  const source = scriptOf(`
    let plain = /a/, resuming = /a/g, list = [];
    let run = () => [plain.test('a'), resuming.test('a'), list.push(1)];
    result = [run(), run()]`);
  const inlined = edited(source, inlineConstants);
  assert.match(inlined, /\(\/a\/\)\.test/);
  assert.equal(resultOf(inlined), resultOf(source));
});
