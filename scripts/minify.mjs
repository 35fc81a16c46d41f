import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { minify } from '@swc/core';
import { root } from './shell.mjs';

const MEMBER_DECLARATION = /(?<=^ +)\w+(?=\??[:(])/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/ .*/g;
const WORD = /\w+/g;

/** The Lit that the script includes. */
const LIT = ['@lit/reactive-element/reactive-element.js', 'lit-html/lit-html.js'];

const filesIn = (folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((path) => join(folder, path));

const findIn = (files, pattern) =>
  files.flatMap(
    (file) => readFileSync(join(root, file), 'utf8').replace(COMMENT, '').match(pattern) ?? [],
  );

/**
 * The properties that `tracking` declares, and that no other code speaks of. A page has one
 * tracker, so no other copy of the library sees them. The minifier itself keeps the DOM's names.
 */
function findPrivateNames() {
  const isTracking = (file) => file.startsWith(join('src', 'tracking'));
  const sources = filesIn('src').filter((file) => file.endsWith('.ts'));
  const others = sources.filter((file) => !isTracking(file));
  const taken = new Set(findIn([...others, ...LIT.map((file) => `node_modules/${file}`)], WORD));
  const types = filesIn('dist/tracking').filter((file) => file.endsWith('.d.ts'));
  return findIn(types, MEMBER_DECLARATION).filter((name) => !taken.has(name));
}

/** The Rollup plugin that minifies the classic script. */
export const minifier = {
  name: 'minify',
  renderChunk: (code) =>
    minify(code, {
      ecma: 2020,
      compress: { passes: 3 },
      mangle: { props: { regex: `^(${findPrivateNames().join('|')})$` } },
      // ASCII reads the same in every encoding that a page may have.
      format: { asciiOnly: true, comments: false, preamble: code.match(/\/\*!.*?\*\//)[0] },
      sourceMap: true,
    }),
};
