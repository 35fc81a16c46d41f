import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../shell.mjs';

const MEMBER_DECLARATION = /(?<=^ +(?:readonly |get )?)\w+(?=\??[:(])/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/ .*/g;
const WORD = /\w+/g;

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
export function findPrivateNames() {
  // `/debug` reads a trail's steps, and so knows some of tracking's names.
  const readers = ['src/debug.ts', ...filesIn('src/debug', 'lines.ts')];
  const taken = new Set([
    ...findIn(SHARED, MEMBER_DECLARATION),
    ...findIn([...readers, ...LIT.map((file) => `node_modules/${file}`)], WORD),
  ]);
  const types = INTERNAL.flatMap((folder) => filesIn(`dist/${folder}`, '.d.ts'));
  return findIn(types, MEMBER_DECLARATION).filter((name) => !taken.has(name));
}
