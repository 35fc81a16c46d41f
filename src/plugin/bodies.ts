import type MagicString from 'magic-string';
import type { Node } from 'oxc-parser';
import { childrenOf, isFunction, nameOf, namesIn, type FunctionNode } from './syntax.js';

/* Adds code to a function's body, and keeps its parameters, scopes and lines as they were. */

export interface Additions {
  /** Statements for the start. */
  first: string;
  /** The handler, if the body is to stand in a `try`. */
  handler?: string;
  /** `first` speaks of the function's first argument, by `nameOfArgument`. */
  readsArgument?: boolean;
}

const paramsOf = ({ params }: FunctionNode): Node[] =>
  params.filter((param) => nameOf(param) !== 'this');

const targetOf = (param: Node): Node => (param.type === 'AssignmentPattern' ? param.left : param);

/** What gives the first argument within the function, once `addToBody` has been told to read it. */
export function nameOfArgument(node: FunctionNode): string {
  const [first] = paramsOf(node).map(targetOf);
  if (node.type !== 'ArrowFunctionExpression') return 'arguments[0]';
  if (!first) return '__args[0]';
  return first.type === 'Identifier'
    ? first.name
    : patternsOf(node).includes(first)
      ? `__arg${first.start}`
      : 'void 0';
}

/**
 * `({ price }) => …` throws before its body starts if it is given `null`. So such patterns move
 * into the body, unless a default of another parameter may need their variables.
 */
function patternsOf(node: FunctionNode): Node[] {
  const params = paramsOf(node);
  const isPlain = (param: Node): boolean =>
    param.type === 'AssignmentPattern'
      ? !childrenOf(param.right).length && param.right.type !== 'Identifier'
      : param.type !== 'TSParameterProperty';
  if (node.generator || !params.every(isPlain) || hasClash(node)) return [];
  return params
    .map(targetOf)
    .filter(({ type }) => type === 'ObjectPattern' || type === 'ArrayPattern');
}

const statementsOf = ({ body }: FunctionNode): Node[] =>
  body!.type === 'BlockStatement' ? body!.body : [];

/** A body may declare one name as a function and again, which a block within it may not. */
function hasClash(node: FunctionNode): boolean {
  const functions = statementsOf(node).flatMap((each) =>
    each.type === 'FunctionDeclaration' ? nameOf(each.id) : [],
  );
  const variablesIn = (parent: Node): string[] =>
    childrenOf(parent).flatMap((child) => {
      if (child.type !== 'VariableDeclaration') return isFunction(child) ? [] : variablesIn(child);
      return child.kind === 'var' ? child.declarations.flatMap(({ id }) => namesIn(id)) : [];
    });
  if (!functions.length) return false;
  const others = [...variablesIn(node.body!), ...node.params.flatMap(namesIn)];
  return functions.some(
    (name, index) => others.includes(name) || functions.indexOf(name) !== index,
  );
}

export const directivesOf = (statements: Node[]): Node[] =>
  statements.filter((each) => 'directive' in each && each.directive);

const isSuperCall = (node: Node): boolean =>
  node.type === 'ExpressionStatement' &&
  node.expression.type === 'CallExpression' &&
  node.expression.callee.type === 'Super';

/** True for `super(() => size); const size = 1`, where a block around the rest would hide `size`. */
function isNeededBefore(superCall: Node, statements: Node[], source: string): boolean {
  const words = source.slice(statements[0]!.start, superCall.end).split(/[^\w$]+/);
  return statements
    .slice(statements.indexOf(superCall))
    .flatMap((each): Node[] => (each.type === 'VariableDeclaration' ? each.declarations : [each]))
    .some((each) => 'id' in each && namesIn(each.id).some((name) => words.includes(name)));
}

export function addToBody(
  code: MagicString,
  node: FunctionNode,
  { first, handler, readsArgument }: Additions,
): void {
  const body = node.body!;
  const statements = statementsOf(node);
  const patterns = handler || readsArgument ? patternsOf(node) : [];
  // TypeScript puts a class's fields after `super()`, and so wants that outside every block.
  const superCall = statements.find(isSuperCall);
  const moved = superCall ? [] : patterns;
  if (hasClash(node) || (superCall && isNeededBefore(superCall, statements, code.original)))
    handler = undefined;

  if (readsArgument && nameOfArgument(node) === '__args[0]')
    code.appendLeft(
      code.original.indexOf(')', node.typeParameters?.end ?? node.start),
      '...__args',
    );

  const isBlock = body.type === 'BlockStatement';
  const start = isBlock ? (directivesOf(statements).at(-1)?.end ?? body.start + 1) : body.start;
  const inner = superCall?.end ?? start;
  code.appendLeft(start, `${isBlock ? ';' : '{'}${first}`);
  if (handler) code.appendLeft(inner, ';try{');
  for (const pattern of moved) {
    const name = `__arg${pattern.start}`;
    code
      .appendLeft(pattern.start, name)
      .prependRight(pattern.start, 'var ')
      .appendLeft(pattern.end, `=${name};`);
    code.move(pattern.start, pattern.end, inner);
  }
  // In a block of their own, the body's constants stay out of sight of the patterns' defaults.
  const [open, close] = moved.length ? '{}' : ['', ''];
  const end = `${close}${handler ? `}catch(__error){${handler}}` : ''}`;
  code.prependRight(inner, `${open}${isBlock ? '' : 'return '}`);
  if (isBlock) code.appendRight(body.end - 1, end);
  else code.appendLeft(body.end, `${end}}`);
}
