import { declaredIn } from './names.mjs';

/*
 * Gzip writes a repeat in fewer bits the closer it is to the original, and sees none that is over
 * 32 KB back. So the script's top level is cut into pieces, and like is put next to like.
 */

// These names are as `labelTopLevel` leaves them.
const COLLECTION = /^\$\$(Weak)?(Map|Set)\b/;
const SYMBOL = /^\$\$Symbol\b/;

/** True if working `node` out changes nothing, and reads nothing but variables. */
function isPure(node) {
  if (!node) return true;
  switch (node.type) {
    case 'Literal':
    case 'Identifier':
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
      return true;
    case 'VariableDeclarator':
      return node.id.type === 'Identifier' && isPure(node.init);
    case 'TemplateLiteral':
      return !node.expressions.length;
    case 'UnaryExpression':
      return node.argument.type === 'Literal';
    case 'ArrayExpression':
      return node.elements.every(isPure);
    case 'ObjectExpression':
      return node.properties.every(({ value, computed }) => value && !computed && isPure(value));
    case 'ClassDeclaration':
      return isPure(node.superClass) && !node.body.body.some((it) => it.static || it.computed);
    case 'NewExpression':
      return COLLECTION.test(node.callee.name) && !node.arguments.length;
    case 'CallExpression':
      return SYMBOL.test((node.callee.object ?? node.callee).name) && node.arguments.every(isPure);
    default:
      return false;
  }
}

/**
 * Cuts the top level into declarations and other statements. Each piece `needs` some earlier ones to
 * stay before it: a pure one those that it reads, and any other all that it might come to use.
 */
export function findPieces({ source, body, scope }) {
  const pieces = body.body
    .filter(({ directive }) => !directive)
    .flatMap((statement) =>
      (statement.declarations ?? [statement]).map((node) => ({
        node,
        keyword: statement.kind?.replace('const', 'let'),
        // The last statement has no semicolon.
        isOpen: !node.type.endsWith('Declaration') && source[node.end - 1] !== ';',
        isPure: isPure(node),
        uses: new Set(),
        reads: new Set(),
      })),
    );
  const pieceAt = ({ start }) => pieces.find(({ node }) => start >= node.start && start < node.end);

  for (const { name, identifiers, references } of declaredIn(scope)) {
    const home = pieceAt(identifiers[0]);
    home.name ??= name;
    const changes = references.some((it) => it.isWrite() && !it.init);
    for (const { identifier, from } of references) {
      const user = pieceAt(identifier);
      user.uses.add(home);
      if (from.variableScope !== scope || user === home) continue;
      user.reads.add(home);
      if (changes) user.isPure = false;
    }
  }

  let lastEffect;
  for (const piece of pieces) {
    const needs = new Set(piece.isPure ? piece.reads : [piece]);
    if (!piece.isPure) {
      for (const { uses } of needs) for (const used of uses) needs.add(used);
      if (lastEffect) needs.add(lastEffect);
      lastEffect = piece;
    }
    piece.needs = [...needs].filter(({ node }) => node.start < piece.node.start);
  }
  return pieces;
}

/**
 * Sorts `pieces` by the names in `layout`. A pure one that is not listed follows its neighbour
 * in the source. Any other goes last, and `putNeedsFirst` then finds its place.
 */
export function sortByLayout(pieces, layout) {
  const listed = new Map([...layout.keys()].map((name, index) => [name, index]));
  const ranks = new Map();
  let rank = -1;
  for (const piece of pieces) {
    rank = listed.get(piece.name) ?? rank;
    ranks.set(piece, piece.isPure || listed.has(piece.name) ? rank : listed.size);
  }
  return pieces.toSorted((a, b) => ranks.get(a) - ranks.get(b));
}

/** Keeps the order of `wanted`, but brings forward what a piece needs. So no layout can break the script. */
export function putNeedsFirst(wanted) {
  const placed = new Set();
  function place(piece) {
    if (placed.has(piece)) return;
    piece.needs.forEach(place);
    placed.add(piece);
  }
  wanted.forEach(place);
  return [...placed];
}

/** What goes between two pieces. Declarations in a row share one keyword. */
export function jointOf(before, { keyword }) {
  if (keyword && keyword === before?.keyword) return ',';
  return `${before?.isOpen ? ';' : ''}${keyword ? `${keyword} ` : ''}`;
}
