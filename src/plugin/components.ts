import type { CallExpression, Class, Node } from 'oxc-parser';
import {
  declarationOf,
  importOf,
  isFunction,
  nameOf,
  type FunctionNode,
  type Module,
} from './syntax.js';

/*
 * Finds the code that may be a component. A guess costs only bytes: whether `this` is an element,
 * or whether a framework is running the function, shows at run time.
 */

export interface Component {
  node: Node;
  /**
   * What tells the instance at run time:
   *
   * - `this`: a class, or an object of Vue's options.
   * - `hooks`: the framework, for a function that calls hooks, or may be a composable.
   * - `props`: the first argument, for a React component that has no hook to keep anything in.
   * - `host`: a parameter, for a function that makes a Lit controller.
   */
  by: 'this' | 'hooks' | 'props' | 'host';
  /** For `hooks`: the statement before which React can be asked, by one more hook. */
  firstHook?: Node;
  /** For `host`: the parameter. */
  host?: string;
  /** The callbacks of its effects, in the order in which they were met. */
  effects: Node[];
  /** For each name, what makes the code run that mentions it. See `occasions.ts`. */
  callers: Map<string, { occasion?: string; name?: string }[]>;
}

export const REACT = /^react(-dom)?($|\/)/;
export const VUE = /^vue$/;
const OTHER_FRAMEWORK = /^(preact|solid-js|@solidjs|svelte|@builder\.io\/qwik)($|\/)/;
const REACT_COMPILER = /^react[/-]compiler-runtime$/;

export const uses = ({ sources }: Module, framework: RegExp): boolean =>
  sources.some((source) => framework.test(source));

const MAY_START = new Set(
  'ClassDeclaration ClassExpression ObjectExpression FunctionDeclaration FunctionExpression ArrowFunctionExpression'.split(
    ' ',
  ),
);

const HOOK = /^use[A-Z0-9]/;
/** These keep no state, so React lets a function call them only sometimes. */
const STATELESS_HOOK = /^use(Context|DebugValue)$/;
/** The functions of Vue's that work only in a component's `setup`. */
const SETUP_API = /^(on[A-Z]|inject$|provide$|getCurrentInstance$)/;
const VUE_OPTION = /^(methods|watch|computed|created|mounted|beforeMount|activated|updated)$/;
const CONTROLLER_METHOD = /^host(Connected|Disconnected|Updated?)$/;

/** The component that starts at `node`. `isNested` says that `node` stands in a function of another. */
export function findComponent(
  node: Node,
  module: Module,
  isNested: boolean,
): Component | undefined {
  if (!MAY_START.has(node.type)) return undefined;
  const found = (by: Component['by'], more?: object): Component => ({
    node,
    by,
    effects: [],
    callers: new Map(),
    ...more,
  });
  if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression')
    return mayBeElementOrController(node, module) ? found('this') : undefined;
  if (uses(module, OTHER_FRAMEWORK)) return undefined;
  // Other libraries have a `setup` or a `mounted` among their options too.
  const mayBeVues = !isNested || uses(module, VUE);
  if (node.type === 'ObjectExpression')
    return mayBeVues && node.properties.some(isVueOption) ? found('this') : undefined;
  if (!isFunction(node) || node.generator || node.parent!.type === 'MethodDefinition')
    return undefined;

  const name = givenName(node);
  const { calls, hasJsx } = module.contents.get(node)!;
  const firstHook = uses(module, VUE) ? undefined : findFirstHook(node, module);
  if (firstHook) return found('hooks', { firstHook });
  if (!uses(module, VUE) && !node.async && node.params.length <= 2) {
    const isCapital = /^[A-Z]/.test(name) && (hasJsx || uses(module, REACT));
    if (isCapital || (hasJsx && !isNested)) return found('props');
  }
  if (name === 'setup' && mayBeVues) return found('hooks');
  if (isNested) return undefined;
  const host = calls
    .map(hostGivenController)
    .find((each) => node.params.map(nameOf).includes(each!));
  if (host) return found('host', { host });
  const isSetup = HOOK.test(name) || calls.some((call) => needsSetup(call, module));
  return isSetup && !uses(module, REACT) ? found('hooks') : undefined;
}

function mayBeElementOrController(node: Class, module: Module): boolean {
  if (node.superClass) {
    const { source, name } = importOf(node.superClass, module);
    return name !== 'Error' && !REACT.test(source) && !OTHER_FRAMEWORK.test(source);
  }
  return node.body.body.some(
    (member) =>
      CONTROLLER_METHOD.test(nameOf(member)) ||
      ('value' in member && module.contents.get(member.value!)?.calls.some(isAddController)),
  );
}

const isVueOption = (property: Node): boolean =>
  property.type === 'Property' &&
  VUE_OPTION.test(nameOf(property)) &&
  (isFunction(property.value) || property.value.type === 'ObjectExpression');

export const isAddController = ({ callee }: CallExpression): boolean =>
  callee.type === 'MemberExpression' && nameOf(callee) === 'addController';

const hostGivenController = (call: CallExpression): string | undefined =>
  isAddController(call) ? nameOf((call.callee as { object: Node }).object) : undefined;

function needsSetup({ callee }: CallExpression, module: Module): boolean {
  const { source, name } = importOf(callee, module);
  return HOOK.test(name) || (VUE.test(source) && SETUP_API.test(name));
}

/** The function's own name, or else that of what holds it, also through `memo(…)`. */
function givenName(node: FunctionNode): string {
  let holder = node.parent!;
  const { callee } = holder as CallExpression;
  if (callee && /^(memo|forwardRef|observer)$/.test(nameOf(callee))) holder = holder.parent!;
  return nameOf(node.id ?? (holder.type === 'VariableDeclarator' ? holder.id : holder));
}

const firstHooks = new WeakMap<Node, Node | undefined>();

/** What lies between a statement and a call that the statement always makes. */
const ALWAYS_RUNS =
  /^(Variable|Expression|Return|Call|Member|Parenthesized|Object|Array|Property|Assignment|Unary|Binary|Sequence|Spread|TS|JSX)/;

/**
 * The first statement of a function that is sure to call a hook with state. React counts a
 * component's hooks, so ours may stand only where one of the function's own does.
 */
function findFirstHook(node: FunctionNode, module: Module): Node | undefined {
  if (firstHooks.has(node)) return firstHooks.get(node);
  // The function may call itself.
  firstHooks.set(node, undefined);
  for (const call of module.contents.get(node)!.calls) {
    let place: Node = call;
    while (place.parent !== node.body && place !== node.body && alwaysRuns(place))
      place = place.parent!;
    const isSure = node.expression ? place === node.body : place.parent === node.body;
    if (isSure && !call.optional && keepsState(call, module))
      return firstHooks.set(node, place).get(node);
  }
  return undefined;
}

function alwaysRuns(node: Node): boolean {
  const parent = node.parent as Node & { left?: Node; test?: Node };
  if (parent.type === 'LogicalExpression') return parent.left === node;
  if (parent.type === 'AssignmentPattern') return false;
  return parent.type === 'IfStatement' || parent.type === 'ConditionalExpression'
    ? parent.test === node
    : ALWAYS_RUNS.test(parent.type);
}

function keepsState({ callee }: CallExpression, module: Module): boolean {
  const { source, name } = importOf(callee, module);
  if (REACT_COMPILER.test(source)) return true;
  // Of a function in this module we need not take the name on trust.
  const declared = declarationOf(callee, module);
  const local = declared?.type === 'VariableDeclarator' ? declared.init : declared;
  if (local && isFunction(local)) return !!findFirstHook(local, module);
  return HOOK.test(name) && !STATELESS_HOOK.test(name);
}

/**
 * React Compiler moves a function that needs no variable of its component to the end of the
 * module, as `_temp`. This puts each back in the tree. Gives the functions by their places there.
 */
export function graftOutlined(module: Module): Map<Node, Node> {
  const outlined = new Map<Node, Node>();
  if (!uses(module, REACT_COMPILER)) return outlined;
  module.program.body = module.program.body.filter((node) => {
    if (node.type !== 'FunctionDeclaration' || !/^_temp\d*$/.test(nameOf(node.id))) return true;
    const [reference, another] = module.mentions
      .get(nameOf(node.id))!
      .filter((each) => each !== node.id);
    if (!reference || another) return true;
    outlined.set(
      Object.assign(reference, { type: 'ParenthesizedExpression', expression: node }),
      node,
    );
    Object.assign(node, { type: 'FunctionExpression' });
    return false;
  });
  return outlined;
}
