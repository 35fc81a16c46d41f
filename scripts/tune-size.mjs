// Searches for a layout with which the classic script gzips better, and saves it for the build.
// Usage: npm run build && npm run size:tune -- [seconds]
import { gzipSync } from 'node:zlib';
import { rollup } from 'rollup';
import configs from '../rollup.config.mjs';
import { arranger } from './minify.mjs';
import { readLayout, saveLayout } from './minify/layout.mjs';
import { declaredIn, shortenNames, TOP_LEVEL_NAMES } from './minify/names.mjs';
import { findPieces, jointOf, putNeedsFirst, sortByLayout } from './minify/order.mjs';
import { parse } from './minify/syntax.mjs';

const seconds = Number(process.argv[2] ?? 60);
if (!(seconds > 0)) throw new Error(`Give a number of seconds, not "${process.argv[2]}".`);

/** Pieces count as alike by the runs of this many characters that they share. */
const RUN_LENGTH = 6;
const MOST_PARTNERS = 8;
const MOST_MOVED = 12;

const below = (limit) => Math.floor(Math.random() * limit);
const anyOf = (list) => list[below(list.length)];

async function compress() {
  const [config] = configs;
  const plugins = config.plugins.filter((plugin) => plugin !== arranger);
  const bundle = await rollup({ ...config, plugins, logLevel: 'silent' });
  const { output } = await bundle.generate({ ...config.output, sourcemap: false });
  return output[0].code;
}

const script = parse(await compress());
const layout = readLayout();
const pieces = findPieces(script);
const uses = shortenNames(script, layout).sort((a, b) => a.node.start - b.node.start);
const variables = declaredIn(script.scope);
const topLevelUses = uses.filter(({ variable }) => variables.includes(variable));

/** The short name of each top-level variable, as the search has it now. */
const names = new Map(topLevelUses.map(({ variable, name }) => [variable, name]));

// A piece's `parts` are text, and the top-level variables whose names go between.
for (const piece of pieces) {
  const { start, end } = piece.node;
  let position = start;
  piece.parts = [];
  for (const { node, variable, name, key = '' } of uses) {
    if (node.start < start || node.start >= end) continue;
    piece.parts.push(script.source.slice(position, node.start) + key);
    piece.parts.push(names.has(variable) ? variable : name);
    position = node.end;
  }
  piece.parts.push(script.source.slice(position, end));
}

const write = (piece) => (piece.text = piece.parts.map((it) => names.get(it) ?? it).join(''));
pieces.forEach(write);

const usersOf = new Map(
  variables.map((variable) => [variable, pieces.filter(({ parts }) => parts.includes(variable))]),
);

/** Gives each piece the `partners` that share the most rare text with it. */
function findPartners() {
  const holders = new Map();
  for (const piece of pieces) {
    const runs = [...piece.text].map((_, index) => piece.text.slice(index, index + RUN_LENGTH));
    piece.runs = new Set(runs);
    for (const run of piece.runs) holders.set(run, [...(holders.get(run) ?? []), piece]);
  }
  for (const piece of pieces) {
    const scores = new Map([...piece.uses].map((used) => [used, 1]));
    for (const sharers of [...piece.runs].map((run) => holders.get(run)))
      for (const other of sharers) scores.set(other, (scores.get(other) ?? 0) + 1 / sharers.length);
    const best = [...scores.keys()].sort((a, b) => scores.get(b) - scores.get(a));
    piece.partners = best.slice(0, MOST_PARTNERS);
  }
}

const unnamed = pieces.filter(({ name }) => !name);
let order = putNeedsFirst(sortByLayout(pieces, layout));

function measure() {
  const code = order.map((piece, index) => jointOf(order[index - 1], piece) + piece.text).join('');
  return gzipSync(code, { level: 9 }).length;
}

/** Moves a piece or a few next to a partner. Like `swapNames`, it returns how to undo that. */
function movePieces() {
  const before = order;
  const rest = [...order];
  const moved = rest.splice(below(rest.length), below(2) ? 1 : 1 + below(MOST_MOVED));
  const side = below(2);
  const partner = rest.indexOf(anyOf(moved.at(side - 1).partners));
  rest.splice(partner < 0 ? below(rest.length) : partner + side, 0, ...moved);
  // A layout cannot list a statement that declares nothing.
  order = putNeedsFirst([...rest.filter(({ name }) => name), ...unnamed]);
  return () => (order = before);
}

function rename(variable, name) {
  names.set(variable, name);
  usersOf.get(variable).forEach(write);
}

function swapNames() {
  const variable = anyOf(variables);
  const [oldName, newName] = [names.get(variable), anyOf(TOP_LEVEL_NAMES.slice(0, names.size))];
  const holder = variables.find((other) => names.get(other) === newName);
  function give(own, holders) {
    if (holder) rename(holder, holders);
    rename(variable, own);
  }
  give(newName, oldName);
  return () => give(oldName, newName);
}

function save() {
  const rankOf = ({ identifiers: [{ start }] }) =>
    order.findIndex(({ node }) => start >= node.start && start < node.end);
  const sorted = variables.toSorted((a, b) => rankOf(a) - rankOf(b));
  saveLayout(new Map(sorted.map((variable) => [variable.name, names.get(variable)])));
}

findPartners();
const sizeAtStart = measure();
let size = sizeAtStart;
for (const end = Date.now() + seconds * 1000; Date.now() < end;) {
  const undo = below(5) ? movePieces() : swapNames();
  const tried = measure();
  if (tried <= size) size = tried;
  else undo();
}
save();
console.log(`From about ${sizeAtStart} to ${size} bytes. Run \`npm run build\` to use the layout.`);
