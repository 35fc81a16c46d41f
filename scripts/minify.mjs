import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from '@swc/core';
import MagicString from 'magic-string';
import { minifySync } from 'oxc-minify';
import { root } from './shell.mjs';

const MEMBER_DECLARATION = /(?<=^ +(?:readonly |get )?)\w+(?=\??[:(])/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/ .*/g;
const WORD = /\w+/g;
const LICENSES = /\/\*!.*?\*\//;

/** The folders whose objects stay within one copy of the library, but for those of `SHARED`. */
const INTERNAL = ['tracking', 'boundary'];

/** The types of what the page, an adapter or another copy of the library is given. */
const SHARED = [
  ...['routing/boundary', 'routing/failure', 'routing/tracker', 'routing/uncaught'],
  ...['boundary/error-boundary-element', 'boundary/boundary-base', 'boundary/events'],
  ...['boundary/host', 'boundary/tasks', 'boundary/fallback/default'],
].map((name) => `dist/${name}.d.ts`);

/** The Lit that the script includes. */
const LIT = ['@lit/reactive-element/reactive-element.js', 'lit-html/lit-html.js'];

const filesIn = (folder, ending) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => path.endsWith(ending))
    .map((path) => join(folder, path));

const findIn = (files, pattern) =>
  files.flatMap(
    (file) => readFileSync(join(root, file), 'utf8').replace(COMMENT, '').match(pattern) ?? [],
  );

/** The properties that no code outside the classic script reads. The minifier itself keeps the DOM's names. */
function findPrivateNames() {
  // `/debug` reads a trail's steps, and so knows some of tracking's names.
  const readers = ['src/debug.ts', ...filesIn('src/debug', 'lines.ts')];
  const taken = new Set([
    ...findIn(SHARED, MEMBER_DECLARATION),
    ...findIn([...readers, ...LIT.map((file) => `node_modules/${file}`)], WORD),
  ]);
  const types = INTERNAL.flatMap((folder) => filesIn(`dist/${folder}`, '.d.ts'));
  return findIn(types, MEMBER_DECLARATION).filter((name) => !taken.has(name));
}

/** What an arrow function does not have of its own. */
const NEEDS_FUNCTION = /\bthis\b|\barguments\b/;

/**
 * Writes functions as arrows, which neither minifier does. A declaration stays in its place and is
 * no longer hoisted, so a module that uses one above it while it loads would throw in every test.
 */
function toArrows(source, program) {
  const code = new MagicString(source);
  const topLevel = program.body[0].expression.argument.callee.body.body;
  function visit(node) {
    const { type, id, body, start, end } = node;
    const isPlain =
      type === 'FunctionExpression'
        ? !id
        : topLevel.includes(node) && type === 'FunctionDeclaration';
    // A method's node starts at its parameters.
    const head = isPlain && /^(async )?function[\w$ ]*(?=\()/.exec(source.slice(start, end))?.[0];
    if (head && !NEEDS_FUNCTION.test(source.slice(start, end))) {
      const opening = `${id ? `let ${id.name}=` : ''}(${node.async ? 'async' : ''}`;
      code.update(start, start + head.length, opening);
      code.appendLeft(body.start, '=>').prependLeft(end, id ? ');' : ')');
    }
    for (const child of Object.values(node).flat()) if (child?.type) visit(child);
  }
  topLevel.forEach(visit);
  return { code: code.toString(), map: code.generateMap({ hires: 'boundary' }) };
}

/**
 * The Rollup plugins that minify the classic script. SWC is better at rewriting
 * the code, and Oxc picks names that take fewer bytes once they are gzipped.
 */
export const minifier = [
  {
    name: 'compress',
    renderChunk: (code) =>
      minify(code, {
        ecma: 2020,
        compress: { passes: 3 },
        mangle: { props: { regex: `^(${findPrivateNames().join('|')})$` } },
        format: { comments: false, preamble: code.match(LICENSES)[0] },
        sourceMap: true,
      }),
  },
  {
    name: 'arrows',
    renderChunk(source) {
      return toArrows(source, this.parse(source));
    },
  },
  {
    name: 'rename',
    renderChunk(source, { fileName }) {
      const { code, map, errors } = minifySync(fileName, source, {
        compress: { target: 'es2022' },
        // ASCII reads the same in every encoding that a page may have.
        codegen: { removeWhitespace: true, asciiOnly: true, legalComments: 'inline' },
        sourcemap: true,
      });
      if (errors.length) this.error(errors[0].message);
      return { code, map };
    },
  },
];
