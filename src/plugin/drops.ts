import type { CallExpression, Node } from 'oxc-parser';
import { declarationOf, importOf, nameOf, type Module } from './syntax.js';

/* Finds the calls whose promise, if they give one, leaves a function with no handler on it. */

/** What passes a value on unread, as `void`, `a && …` and parentheses do. */
function passesOn(parent: Node, child: Node): boolean {
  if (parent.type === 'UnaryExpression') return parent.operator === 'void';
  if (parent.type === 'LogicalExpression') return parent.right === child;
  if (parent.type === 'ConditionalExpression') return parent.test !== child;
  return /^(Parenthesized|Sequence|TSAs|TSNonNull|TSSatisfies)Expression$/.test(parent.type);
}

/** Calls that give no promise, and are too common to spend bytes on. */
const FRAMEWORK = /^(react|vue|lit)($|\/)/;
const RETURNS_PROMISE = /^(nextTick|act)$/;
const DOM_METHOD =
  /^((add|remove)EventListener|(set|clear)(Timeout|Interval)|(request|cancel)AnimationFrame|(set|remove|toggle)Attribute|preventDefault|stopPropagation|dispatchEvent|appendChild|attachShadow|requestUpdate|addController|forEach|use[A-Z].*)$/;

function mayGivePromise(node: Node, module: Module): boolean {
  if (node.type === 'ChainExpression') return node.expression.type === 'CallExpression';
  if (node.type === 'NewExpression') return nameOf(node.callee) === 'Promise';
  if (node.type !== 'CallExpression') return node.type === 'ImportExpression';
  const { source, name } = importOf(node.callee, module);
  if (FRAMEWORK.test(source)) return RETURNS_PROMISE.test(name);
  return node.callee.type !== 'Super' && !DOM_METHOD.test(name) && !isStateSetter(node, module);
}

/** The `setCount` of `const [count, setCount] = useState()`. */
function isStateSetter({ callee }: CallExpression, module: Module): boolean {
  const declared = declarationOf(callee, module);
  if (declared?.type !== 'VariableDeclarator' || declared.init?.type !== 'CallExpression')
    return false;
  const isSecond =
    declared.id.type === 'ArrayPattern' && nameOf(declared.id.elements[1]) === nameOf(callee);
  return isSecond && /^use(State|Reducer)$/.test(importOf(declared.init.callee, module).name);
}

/** Tells whether `node` is such a call, and whether its result is thrown away or returned. */
export function findDrop(node: Node, module: Module): 'dropped' | 'returned' | undefined {
  let top = node;
  let isVoided = false;
  while (top.parent && passesOn(top.parent, top)) {
    const parent: Node = top.parent;
    // `return (ping(), save())` returns only its last result, and throws the others away.
    const isPassedOver = parent.type === 'SequenceExpression' && parent.expressions.at(-1) !== top;
    isVoided ||= isPassedOver || parent.type === 'UnaryExpression';
    top = parent;
  }
  const { type, body } = (top.parent ?? {}) as { type?: string; body?: unknown };
  const isDropped = isVoided || type === 'ExpressionStatement';
  const isReturned =
    type === 'ReturnStatement' || (type === 'ArrowFunctionExpression' && body === top);
  if (!(isDropped || isReturned) || !mayGivePromise(node, module)) return undefined;
  return isDropped ? 'dropped' : 'returned';
}

/** The `retry` of `promise.catch(retry)` and of `promise.then(show, retry)`. */
export function isRejectionHandler(node: Node): boolean {
  const call = node.parent!;
  if (call.type !== 'CallExpression' || node.type === 'SpreadElement') return false;
  return call.arguments[['catch', 'then'].indexOf(nameOf(call.callee))] === node;
}
