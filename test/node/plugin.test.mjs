import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { build } from 'esbuild';
import errorBoundary from '../../dist/plugin/esbuild.js';
import { root } from '../../scripts/shell.mjs';
import { INTERNAL } from '../support/compiled.mjs';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'error-boundary-plugin-')));
after(() => rmSync(scratch, { recursive: true }));

/** Builds the first of `files`. With `options` of `null`, the plugin is left out. */
async function buildApp(files, options, settings) {
  const folder = mkdtempSync(join(scratch, 'app-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const outfile = join(folder, 'out.mjs');
  const { warnings, outputFiles } = await build({
    entryPoints: [join(folder, Object.keys(files)[0])],
    outfile,
    bundle: true,
    write: false,
    format: 'esm',
    logLevel: 'silent',
    alias: INTERNAL,
    nodePaths: [join(root, 'test/node_modules'), join(root, 'node_modules')],
    plugins: options ? [errorBoundary(options)] : [],
    ...settings,
  });
  const { text } = outputFiles.find(({ path }) => path === outfile);
  writeFileSync(outfile, text);
  const load = () => import(pathToFileURL(outfile));
  return { text, warnings, outputFiles, load };
}

/** The members of a class. Its `run` logs what it sees, which must not depend on the plugin. */
const SYNTAX = {
  'names, lengths and identity': `field = (a, b = 1) => a; method({ a }, [b], c = 2, ...rest) {}
    run() { const arrow = ({ a }) => a; function named(a, b) {}
      for (const each of [this.field, this.method, arrow, named, async function* (x) { yield x; }]) log(each.name, each.length, each.constructor.name);
      log(this.method === Card.prototype.method); }`,
  'this and arguments': `async run() { const other = { get(a) { return [this === other, arguments.length]; } };
      log(other.get(1, 2), other?.get(), (0, other.get)(), (await function () { return this; })(), (await other).get()); }`,
  'the order of microtasks': `async one() { log(1); await null; log(2); return Promise.resolve().then(() => log(3)); }
    async bad() { await null; throw 'bad'; }
    async run() { let ticks = Promise.resolve(); for (let n = 0; n < 12; n++) ticks = ticks.then(() => log('tick', n));
      this.one().then(() => log(4)); this.bad().catch((error) => log(error)); try { await this.bad(); } catch { log(5); } await ticks; }`,
  'lines with no semicolon': `async run() {
      const one = 1
      await log(one)
      const work = async () => {
        const two = 2
        await Math.max(two)
        Math.min(two)
        return Math.abs(
          -two) // the end
      }
      if (one) await log(await work())
      else log(0)
    }`,
  'hoisted and repeated declarations': `run() { log(early(), typeof twice); function early() { return 1; } var twice = 1; function twice() {} log(twice); this.inner(3); }
    inner(param) { log(typeof param, inner()); function param() {} function inner() { return 2; } }`,
  'patterns and their defaults': `run() { const outer = 'outer';
      const shadowed = ({ a = outer }) => { const outer = 'inner'; return [a, outer]; };
      const chained = ({ a }, b = a) => [a, b];
      const again = ({ a }, [b] = [2], { c } = {}) => { var a; return [a, b, c]; };
      log(shadowed({}), chained({ a: 1 }), again({ a: 1 }), (({ a, ...rest }) => ({ a, rest }))({ a: 1, b: 2 }));
      try { shadowed(null); } catch (error) { log(error.name); } }`,
  'a constructor before and after super()': `#count = 1; own = () => this.#count;
    constructor({ a } = { a: 1 }) { const early = () => { log(a); throw 'early'; }; try { early(); } catch (error) { log(error); } super(); log(this.own()); }
    run() { log(new (class extends Card { constructor() { if (log) super(); else super(); } })().own()); }`,
  'a name that is used before super() and declared after it': `constructor() { const early = () => [size, late()]; super(); const size = 1; function late() { return 2; } log(early()); }
    run() {}`,
  'generators, accessors and static members': `static made = (() => this.name)(); static { log(this.made); }
    get value() { return Math.abs(-1); } set value({ a }) { log(a); } *items({ a }) { try { yield a; } finally { log('closed'); } }
    run() { this.value = { a: this.value }; for (const item of this.items({ a: 2 })) { log(item); break; } }`,
  'optional calls, and a catch that is no promise': `run() { const none = undefined; none?.a.b(); none?.json(); this.missing?.(); log(void none?.());
      const schema = { catch(value) { return [this === schema, value]; }, json: () => 'json', abort: (why) => why, addController: (it) => it };
      log(schema.catch(1), schema.json(), schema.abort('why'), schema.addController(this) === this); }`,
  'a thrown value': `fail(value) { throw value; }
    run() { const error = Object.freeze(new Error('frozen')); for (const value of [error, null, 'text']) try { this.fail(value); } catch (caught) { log(caught === value); } }`,
};

for (const [name, members] of Object.entries(SYNTAX)) {
  test(`compiled code keeps ${name}`, async () => {
    const source = `export const lines = []; const log = (...values) => void lines.push(JSON.stringify(values));
      class Card extends EventTarget { ${members} }
      await new Card().run();`;
    const plain = await buildApp({ 'app.js': source }, null);
    const marked = await buildApp({ 'app.js': source }, { tracking: false });
    assert.match(marked.text, /__error/);
    const { lines } = await plain.load();
    assert.ok(lines.length);
    assert.deepEqual((await marked.load()).lines, lines);
  });
}

test('TypeScript keeps its decorators, parameter properties and overloads', async () => {
  const source = `const twice = (_: object, __: string, found: PropertyDescriptor) => { const { value } = found; found.value = function (...all: unknown[]) { return 2 * value.apply(this, all); }; };
    abstract class Base extends EventTarget { abstract size: number; }
    class Card<T> extends Base {
      size = 1;
      constructor(private readonly extra: number, { more }: { more: number }) { super(); this.size += more; }
      sum(a: number): number;
      @twice sum(this: Card<T>, a: number, { b }: { b: number } = { b: 1 }): number { return (<U,>(c: U) => Number(c)!)(a + b + this.size + this.extra) as number; }
    }
    export const sum = new Card(1, { more: 1 }).sum(1);`;
  const settings = { tsconfigRaw: { compilerOptions: { experimentalDecorators: true } } };
  const app = await buildApp({ 'app.ts': source }, {}, settings);
  assert.match(app.text, /__error/);
  assert.equal((await app.load()).sum, 10);
});

test('a function that is sent elsewhere as text runs there, also when minified', async () => {
  const source = `export class Card extends EventTarget {
    text(data) {
      return String(async (data) => {
        function sum(list) { return list.length && list[0] + sum(list.slice(1)); }
        try { JSON.parse('{'); } catch { await Promise.reject().catch(() => {}); }
        Promise.resolve({ json: () => data }).then((body) => postMessage(sum(body.json())));
      }) + String(data ?? '');
    }
  }`;
  const app = await buildApp({ 'app.js': source }, { tracking: false }, { minify: true });
  const text = new (await app.load()).Card().text();
  assert.match(text, /throw /);
  const sum = await new Promise((postMessage) =>
    runInNewContext(`(${text})([1, 2])`, { postMessage }),
  );
  assert.equal(sum, 3);
});

test('directives stay first, and a function for the server is left alone', async () => {
  const source = `'use client';
    import { useState } from 'react';
    export function Form() { 'use no memo'; const [id] = useState(); const log = function () { 'use strict'; id(); };
      async function save() { 'use server'; await id(); } return [save, log]; }`;
  const context = { warn: assert.fail };
  const { default: rollup } = await import('../../dist/plugin/rollup.js');
  const { transform } = rollup();
  const { code } = await (transform.handler ?? transform).call(
    context,
    source,
    join(scratch, 'form.js'),
  );
  assert.match(code, /^'use client';/);
  assert.match(code, /Form\(\) \{ 'use no memo';/);
  assert.match(code, /function \(\) \{ 'use strict';.*try/);
  assert.match(code, /save\(\) \{ 'use server'; await id\(\); \}/);
});

test('a source map leads to the line that threw', async () => {
  const source = `export class Card extends EventTarget {
    paint({
      price,
    }) {
      this.dispatchEvent;
      [1].forEach(() => price.toFixed());
    }
  }`;
  const app = await buildApp({ 'app.js': source }, {}, { minify: true, sourcemap: true });
  const map = new TraceMap(app.outputFiles.find(({ path }) => path.endsWith('.map')).text);
  const card = new (await app.load()).Card();
  const placeOf = (argument) => {
    try {
      card.paint(argument);
    } catch ({ stack }) {
      const [, line, column] = stack.match(/out\.mjs:(\d+):(\d+)/);
      const place = originalPositionFor(map, { line: +line, column: column - 1 });
      return `${place.source}:${place.line}`;
    }
  };
  assert.deepEqual([placeOf({}), placeOf(null)], ['app.js:6', 'app.js:3']);
});

test('a CommonJS module stays one', async () => {
  const card = `module.exports = class extends EventTarget { size() { return Math.abs(-1); } };`;
  const app = await buildApp(
    { 'app.js': `export { default } from './card.cjs';`, 'card.cjs': card },
    {},
  );
  assert.match(app.text, /__error/);
  assert.equal(new (await app.load()).default().size(), 1);
});

test('a file that does not parse is left alone, with one warning that names it', async () => {
  const files = {
    'app.js': `export { default } from './notes.js';`,
    'notes.js': 'class extends {',
  };
  const text = {
    name: 'text',
    setup: ({ onLoad }) =>
      onLoad({ filter: /notes/ }, () => ({ contents: 'kept', loader: 'text' })),
  };
  const app = await buildApp(files, null, { plugins: [errorBoundary(), text] });
  assert.equal(app.warnings.length, 1);
  assert.match(app.warnings[0].text, /notes\.js is left as it is/);
  assert.equal((await app.load()).default, 'kept');
});

const card = (name) => `export class ${name} extends EventTarget { run() { log('${name}'); } }`;
const FILTERED = {
  'app.js': `export * from './own.js'; export * from './legacy/old.js'; export * from 'ui';`,
  'own.js': card('Own'),
  'legacy/old.js': card('Old'),
  'node_modules/ui/index.js': card('Ui'),
};

for (const [options, expected] of [
  [{}, 'Own Old'],
  [{ exclude: /legacy/ }, 'Own'],
  [{ include: '**/*.js' }, 'Own Old'],
  [{ include: ['**/own.js', '**/node_modules/ui/**'] }, 'Own Ui'],
  [{ include: /\.js$/, exclude: [/legacy/, /node_modules\/(?!ui)/] }, 'Own Ui'],
]) {
  test(`include ${options.include} and exclude ${options.exclude} compile ${expected}`, async () => {
    const classes = await (await buildApp(FILTERED, options)).load();
    const compiled = ['Own', 'Old', 'Ui'].filter((name) => /catch/.test(classes[name]));
    assert.equal(compiled.join(' '), expected);
  });
}

test('a bad option stops the build with a message that names it', async () => {
  for (const bundler of ['vite', 'rollup', 'esbuild', 'webpack']) {
    const { default: plugin } = await import(`../../dist/plugin/${bundler}.js`);
    const start = (options) => () => plugin(options);
    assert.throws(start({ traking: false }), /"traking" is no option/);
    assert.throws(
      start({ tracking: 'false' }),
      /"tracking" takes true or false, and was given "false"/,
    );
    assert.throws(start({ include: [3] }), /"include" takes a glob/);
    assert.throws(start({ exclude: () => true }), /"exclude" takes .* a function/);
    assert.throws(start('src'), /takes an object of options/);
  }
});

test("other frameworks' components get no marks", async () => {
  for (const framework of ['preact/hooks', 'solid-js', 'svelte/internal/client']) {
    const source = `import { useState } from '${framework}'; export function Card() { const [it] = useState(); return () => it(); }`;
    const { text } = await buildApp({ 'app.js': source }, {}, { external: [framework] });
    assert.doesNotMatch(text, /catch/);
  }
});
