import { walk } from './syntax.mjs';

const FUNCTION_HEAD = /^(async )?function[\w$ ]*(?=\()/;

/** What an arrow function does not have of its own. */
const NEEDS_FUNCTION = /\bthis\b|\barguments\b/;

/** In characters. Long arrows make Chromium load the script more slowly, and save no more than short ones. */
const LONGEST_ARROW = 400;

/**
 * Writes short functions as arrows, which neither minifier does. A declaration stays in its place and is
 * no longer hoisted, so a module that uses one above it while it loads would throw in every test.
 */
export function writeArrows(code, { source, body: topLevel }) {
  walk(topLevel, (node, parent) => {
    const { type, id, body, start, end } = node;
    const isPlain =
      type === 'FunctionExpression' ? !id : type === 'FunctionDeclaration' && parent === topLevel;
    // A method's node starts at its parameters.
    const head = isPlain && FUNCTION_HEAD.exec(source.slice(start, end))?.[0];
    if (!head || end - start > LONGEST_ARROW || NEEDS_FUNCTION.test(source.slice(start, end)))
      return;
    // Oxc keeps needless brackets around a function, as a hint to compile it early.
    const isOperand = parent.callee === node || /^(Logical|Member)Expression/.test(parent.type);
    const [opening, closing] = id ? [`let ${id.name}=`, ';'] : isOperand ? '()' : [' ', ''];
    code.update(start, start + head.length, opening + (node.async ? 'async' : ''));
    code.appendLeft(body.start, '=>').prependLeft(end, closing);
  });
}

const READING_METHOD = /^(includes|some|every|find|filter|map)$/;

const isLiteral = (node) =>
  node?.type === 'Literal' || (node?.type === 'TemplateLiteral' && !node.expressions.length);

/** True if the code around a use cannot tell a new copy of `value` from the one that it had before. */
function isCopyable(value, parent) {
  if (value?.type === 'ArrayExpression') {
    const isRead = parent.type === 'ForOfStatement' || READING_METHOD.test(parent.property?.name);
    return isRead && value.elements.every(isLiteral);
  }
  // With one of these flags, a pattern's own methods go on from the last match.
  if (/[gy]/.test(value?.regex?.flags ?? ''))
    return (
      /^(replace|match|matchAll)$/.test(parent.callee?.property?.name) &&
      !value.regex.flags.includes('y')
    );
  return isLiteral(value);
}

/**
 * Moves a pattern, a text or a list of them to its only use, and writes out
 * Lit's other names for `globalThis`. Oxc then drops the variables.
 */
export function inlineConstants(code, { source, body, scope }) {
  const parents = new Map();
  walk(body, (node, parent) => parents.set(node, parent));
  for (const { defs, references } of scope.variables) {
    const uses = references.filter(({ init }) => !init);
    const { id, init: value } = defs[0]?.node ?? {};
    if (id?.type !== 'Identifier' || uses.some((use) => use.isWrite())) continue;
    for (const { identifier } of uses) {
      const parent = parents.get(identifier);
      const moves =
        value?.name === 'globalThis' || (uses.length === 1 && isCopyable(value, parent));
      if (moves && !parent.shorthand)
        code.update(identifier.start, identifier.end, `(${source.slice(value.start, value.end)})`);
    }
  }
}

/** SWC declares the parameters of a function that it has inlined with `var`. As `let`, they join their neighbours. */
export function writeLets(code, { body }) {
  walk(body, (node) => {
    const first = /Function/.test(node.type) ? node.body.body?.[0] : undefined;
    if (first?.kind === 'var' && first.declarations.every(({ init }) => !init))
      code.update(first.start, first.start + 'var'.length, 'let');
  });
}

/** Puts `undefined` and `globalThis` in variables, which then get names of one letter. */
export function writeAliases(code, { body, globalScope }) {
  walk(body, ({ operator, argument, start, end }) => {
    if (operator === 'void' && argument.type === 'Literal') code.update(start, end, 'UNDEFINED');
  });
  for (const { identifier } of globalScope.through)
    if (identifier.name === 'globalThis') code.update(identifier.start, identifier.end, 'GLOBAL');
  const first = body.body.find(({ directive }) => !directive);
  code.appendLeft(first.start, 'let UNDEFINED,GLOBAL=globalThis;');
}
