import { visitorKeys } from 'oxc-parser';
import type { ArrowFunctionExpression, CallExpression, Function, Node, Program } from 'oxc-parser';

/* Reads a module once, and answers the questions that the rest of the plugin has about it. */

export type FunctionNode = Function | ArrowFunctionExpression;

/** What a function, or the module itself, holds. Functions within it have their own. */
export interface Contents {
  outer?: Contents;
  calls: CallExpression[];
  /** Its variables, each with the node that declares it. */
  declared: Map<string, Node>;
  /** The names that it takes from further out, `this` among them. Here inner functions count. */
  free: Set<string>;
  hasJsx?: boolean;
  hasInner?: boolean;
}

export interface Module {
  program: Program;
  /** By local name: where it is imported from, and what it is called there. */
  imports: Map<string, { source: string; name: string }>;
  sources: string[];
  contents: Map<Node, Contents>;
  /** Each place that says `name` or `this.name`. */
  mentions: Map<string, Node[]>;
}

export const isFunction = (node: Node): node is FunctionNode =>
  node.type === 'ArrowFunctionExpression' ||
  node.type === 'FunctionExpression' ||
  node.type === 'FunctionDeclaration';

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  if (node.type === 'ImportDeclaration') return children;
  for (const key of visitorKeys[node.type] ?? []) {
    const value = node[key as keyof Node] as unknown as Node | (Node | null)[] | null;
    if (Array.isArray(value)) for (const child of value) if (child) children.push(child);
    if (value && !Array.isArray(value)) children.push(value);
  }
  return children;
}

/** The last name in `a`, `a.b` or `'b'`, or that of a member such as `b() {}`. */
export function nameOf(node: Node | null | undefined): string {
  if (!node || ('computed' in node && node.computed)) return '';
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if ('name' in node) return typeof node.name === 'string' ? node.name : nameOf(node.name);
  if ('property' in node) return nameOf(node.property);
  if ('key' in node) return nameOf(node.key);
  return node.type === 'Literal' ? String(node.value) : '';
}

/** What declares the variable that `node` names. `undefined` for an import and a global. */
export function declarationOf(node: Node, { contents }: Module): Node | undefined {
  if (node.type !== 'Identifier') return undefined;
  for (let around: Node | null | undefined = node.parent; around; around = around.parent) {
    const found = contents.get(around)?.declared.get(node.name);
    if (found) return found;
  }
  return undefined;
}

/** The import that `useState` or `React.useState` stands for. Other names have no `source`. */
export function importOf(node: Node, module: Module): { source: string; name: string } {
  const isMember = node.type === 'MemberExpression';
  const base = isMember ? node.object : node;
  const imported = base.type === 'Identifier' ? module.imports.get(base.name) : undefined;
  const found = imported && !declarationOf(base, module) ? imported : undefined;
  const isRenamed = found && !isMember && found.name !== 'default';
  return { source: found?.source ?? '', name: isRenamed ? found.name : nameOf(node) };
}

/** The variables that a pattern such as `{ a, b: [c] }` declares. */
export function namesIn(node: Node | null | undefined): string[] {
  if (!node) return [];
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'Property') return namesIn(node.value);
  return node.type === 'AssignmentPattern' ? namesIn(node.left) : childrenOf(node).flatMap(namesIn);
}

const JSX_CALL = /^(jsxs?|jsxDEV|createElement)$/;

/** Also gives each node its `parent`. */
export function readModule(program: Program): Module {
  const module: Module = {
    program,
    imports: new Map(),
    sources: [],
    contents: new Map(),
    mentions: new Map(),
  };
  for (const node of program.body) {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type') continue;
    module.sources.push(node.source.value);
    for (const each of node.specifiers) {
      const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
      module.imports.set(each.local.name, { source: node.source.value, name });
    }
  }

  function mention(node: Node): void {
    const name = nameOf(node);
    if (!module.mentions.has(name)) module.mentions.set(name, []);
    module.mentions.get(name)!.push(node);
  }

  function note(node: Node, contents: Contents): void {
    if (node.type === 'ThisExpression') contents.free.add('this');
    if (node.type === 'MemberExpression' && node.object.type === 'ThisExpression') mention(node);
    if (node.type === 'Identifier' && isVariable(node)) {
      contents.free.add(node.name);
      mention(node);
    }
    if (node.type.endsWith('Declaration') || node.type === 'VariableDeclarator')
      for (const name of namesIn((node as Function).id)) contents.declared.set(name, node);
    if (node.type === 'CatchClause')
      for (const name of namesIn(node.param)) contents.declared.set(name, node);
    if (node.type === 'JSXElement' || node.type === 'JSXFragment') contents.hasJsx = true;
    if (node.type !== 'CallExpression') return;
    contents.calls.push(node);
    const { source, name } = importOf(node.callee, module);
    if (source && JSX_CALL.test(name)) contents.hasJsx = true;
  }

  function read(node: Node, contents: Contents): void {
    for (const child of childrenOf(node)) {
      child.parent = node;
      note(child, contents);
      if (isFunction(child)) readFunction(child, contents);
      else read(child, contents);
    }
  }

  function start(node: Node, outer?: Contents): Contents {
    const contents: Contents = { outer, calls: [], declared: new Map(), free: new Set() };
    module.contents.set(node, contents);
    return contents;
  }

  function readFunction(node: FunctionNode, outer: Contents): void {
    const own = start(node, outer);
    for (const param of [node.id ?? [], node.params].flat())
      for (const name of namesIn(param)) own.declared.set(name, param);
    read(node, own);
    outer.hasInner = true;
    for (const name of own.declared.keys()) own.free.delete(name);
    for (const name of own.free)
      if (name !== 'this' || node.type === 'ArrowFunctionExpression') outer.free.add(name);
  }

  read(program, start(program));
  return module;
}

/** False for the `b` of `a.b` and of `{ b: 1 }`. */
function isVariable(node: Node): boolean {
  const { property, key, computed } = node.parent as Partial<Record<string, unknown>> & Node;
  return !!computed || (node !== property && node !== key);
}
