import MagicString from 'magic-string';
import type { CallExpression, Node, Program } from 'oxc-parser';
import { addToBody, directivesOf, nameOfArgument } from './bodies.js';
import {
  findComponent,
  isAddController,
  REACT,
  graftOutlined,
  uses,
  VUE,
  type Component,
} from './components.js';
import { findDrop, isRejectionHandler } from './drops.js';
import { hasOtherThis, isDisowned, isLeftAlone, PACKAGE } from './exemptions.js';
import { isEffect, isEntry, occasionsOf } from './occasions.js';
import {
  childrenOf,
  isFunction,
  nameOf,
  readModule,
  type FunctionNode,
  type Module,
} from './syntax.js';

/*
 * Has each function of a component say whose it is. `src/marks` is what the added code calls.
 *
 *   connectedCallback() {                 connectedCallback() { try {
 *     this.load();                          __drop(this.load(), this, 'connect');
 *   }                                     } catch (e) { throw __escape(e, this, 'connect'); } }
 */

export const RUN_TIME = `${PACKAGE}/internal/marks`;

/** Where the walk stands. */
interface Place {
  component?: Component;
  /** The functions of the component that lie around the node, innermost first. */
  functions: FunctionNode[];
  /** `this` is no longer the instance here, or not yet. */
  needsAlias?: boolean;
  /** The page has said that this code is somebody else's. */
  isDisowned?: boolean;
}

interface Settings {
  isCommonJs: boolean;
  isTracked: boolean;
}

/** Gives `undefined` if the module needs no change. */
export function compile(
  source: string,
  program: Program,
  { isCommonJs, isTracked }: Settings,
): MagicString | undefined {
  let module = readModule(program);
  const outlined = graftOutlined(module);
  if (outlined.size) module = readModule(program);
  const code = new MagicString(source);
  const imported = new Set<string>();
  /** The nodes of the components and functions in which `__owner` has to be declared. */
  const aliased = new Set<Node>();
  const awaiting = new Set<Node>();
  /** The places at which we have put a bracket. */
  const bracketed = new Set<number>();

  const runTime = (name: string): string => (imported.add(name), `__${name}`);

  function ownerAt({ component, functions, needsAlias, isDisowned }: Place): string {
    if (isDisowned) return '0';
    if (component!.by === 'this' && !needsAlias) return 'this';
    aliased.add(component!.by === 'this' ? functions.at(-1)! : component!.node);
    return '__owner';
  }

  function ownerAndOccasion(node: Node, place: Place): string {
    const occasions = occasionsOf(node, place.component!, module).join(' ');
    return ownerAt(place) + (occasions && `,"${occasions}"`);
  }

  function wrap(node: Node, before: string, after: string): void {
    code.prependRight(node.start, ` ${before}`).appendLeft(node.end, after);
    if (before.startsWith('(')) bracketed.add(node.start);
  }

  /** A function that needs nothing of its component may be sent to a Worker as text, where we are not. */
  function mayRunElsewhere({ component, functions }: Place): boolean {
    const outer = functions.filter((each) => each !== component!.node);
    return outer.some((each) => {
      const { free, outer: around } = module.contents.get(each)!;
      for (let scope = around; scope?.outer; scope = scope.outer)
        if ([...free].some((name) => scope.declared.has(name))) return false;
      return !free.has('this');
    });
  }

  /** The text before and after a value that passes through the run time's function `name`. */
  function through(name: string, rest: string, place?: Place): [before: string, after: string] {
    const call = runTime(name);
    if (place && !mayRunElsewhere(place)) return [`${call}(`, `,${rest})`];
    // Not `typeof`, whose answer a minifier takes to be known.
    return [`(__value=>{try{return ${call}(__value,${rest})}catch{return __value}})(`, ')'];
  }

  function visit(node: Node, outer: Place): void {
    if (node.type === 'Literal' || isLeftAlone(node)) return;
    const component = findComponent(node, module, outer.functions.length > 0);
    const place: Place = component ? { component, functions: [] } : { ...outer };
    if (isDisowned(node, module)) place.isDisowned = true;
    if (!place.functions.length && hasOtherThis(node, place.component)) place.component = undefined;
    if (place.component && isFunction(node)) {
      const isInner = place.functions.length > 0 && node.type !== 'ArrowFunctionExpression';
      place.needsAlias ||= isInner || nameOf(node.parent) === 'constructor';
      place.functions = [node, ...place.functions];
    } else if (node.type === 'ClassBody' && place.functions.length) {
      place.needsAlias = true;
    }
    if (outlined.has(node) && outer.functions.length) bringBack(node, outer);
    // A parameter's default runs before the body has declared `__owner`.
    for (const child of isFunction(node) ? [node.body!] : childrenOf(node)) visit(child, place);

    if (node.type === 'CallExpression' && isAddController(node)) pairController(node);
    if (node.type === 'CallExpression' && !isTracked) replaceWrapper(node);
    if (isFunction(node) && component) nameInstance(node, component);
    else if (isFunction(node) && place.component) markFunction(node, place);
    if (outer.functions.length) markExpression(node, outer);
    // After a line with no semicolon, a bracket would go on with that line.
    if (node.type === 'ExpressionStatement' && bracketed.has(node.start))
      code.prependRight(node.start, ' 0,');
  }

  /** The instance is there only while the component's function runs, so that has to ask for it. */
  function nameInstance(node: FunctionNode, { by, firstHook, host }: Component): void {
    // Hot reload keeps a component's hooks, so an edit must not be what adds ours.
    if (!aliased.has(node) && !(firstHook && module.mentions.has('$RefreshSig$'))) return;
    if (firstHook && firstHook !== node.body)
      return void code.prependRight(firstHook.start, `;var __owner=${runTime('own')}(1);`);
    let value = host;
    if (by === 'hooks') value = `${runTime('own')}(${firstHook ? 1 : ''})`;
    if (by === 'props') value = `${runTime('ownByProps')}(${nameOfArgument(node)})`;
    addToBody(code, node, { first: `var __owner=${value};`, readsArgument: by === 'props' });
  }

  function markFunction(node: FunctionNode, place: Place): void {
    const { component, functions } = place;
    const { hasInner, hasJsx } = module.contents.get(node)!;
    if (
      node.body!.type === 'Literal' ||
      (node.body!.type === 'BlockStatement' && !node.body!.body.length)
    )
      return;
    let rest = ownerAndOccasion(node, place);
    if (nameOf(node.parent) === 'constructor') rest = `${ownerAt(place)},"fatal"`;
    if (awaiting.has(node)) rest += `${rest.includes(',') ? '' : ',""'},__isAwaiting`;
    const mark = runTime(isEntry(node, component!, module) ? 'escape' : 'mark');

    let first = aliased.has(node) ? 'var __owner=()=>this;' : '';
    if (awaiting.has(node)) first += 'var __isAwaiting;';
    const startsWork = functions.length === 2 && (node.async || hasInner) && !hasJsx;
    if (component!.by === 'props' && startsWork)
      first += `${through('pin', '__owner', place).join('0')};`;
    addToBody(code, node, { first, handler: `throw ${mark}(__error,${rest})` });
  }

  function markExpression(node: Node, place: Place): void {
    const [around] = place.functions as [FunctionNode];
    const isBody = around === place.component!.node;
    const drop = findDrop(node, module);
    if (drop === 'dropped' || (drop && !isBody)) {
      const name = drop === 'returned' && around.async ? 'pass' : 'drop';
      wrap(node, ...through(name, ownerAndOccasion(node, place), place));
    } else if (
      node.type === 'AwaitExpression' &&
      !isBody &&
      node.argument.type !== 'ImportExpression'
    ) {
      awaiting.add(around);
      wrap(node.argument, '(__isAwaiting=1,', ')');
      wrap(node, '(0,[', ',__isAwaiting=0][0])');
    } else if (node.type === 'CatchClause' && (!node.param || node.param.type === 'Identifier')) {
      if (!node.param) code.appendLeft(node.body.start, '(__caught)');
      const error = nameOf(node.param) || '__caught';
      code.appendLeft(
        node.body.start + 1,
        `${through('handle', ownerAndOccasion(node, place), place).join(error)};`,
      );
    } else if (isRejectionHandler(node)) {
      wrap(node, ...through('handling', ownerAndOccasion(node, place), place));
    } else if (place.component!.by === 'hooks' && isEffect(node, module)) {
      wrap(node, `${runTime('effect')}(`, `,${ownerAndOccasion(node, place)})`);
    }
  }

  /** `host.addController(this)` is the one place that shows whose controller an object is. */
  function pairController({ callee, arguments: [controller] }: CallExpression): void {
    const { object: host } = callee as { object: Node };
    const isSimple = ({ type }: Node): boolean =>
      type === 'ThisExpression' || type === 'Identifier';
    if (!controller || controller.type === 'SpreadElement' || host.type === 'Super') return;
    const [wrapped, other] = isSimple(host) ? [controller, host] : [host, controller];
    if (isSimple(other) && !source.slice(wrapped.start, wrapped.end).includes('?.'))
      wrap(wrapped, `${runTime('pair')}(`, `,${source.slice(other.start, other.end)})`);
  }

  /** Tracking wraps `json` and `abort` for more than owners. Without it, their calls have to tell. */
  function replaceWrapper({ callee, arguments: [first, second], parent }: CallExpression): void {
    if (callee.type !== 'MemberExpression' || callee.object.type === 'Super' || second) return;
    const isInChain =
      parent!.type === 'ChainExpression' || source.slice(callee.start, callee.end).includes('?.');
    if (nameOf(callee) === 'json' && !first && !isInChain)
      wrap(callee.object, ...through('reading', ''));
    if (nameOf(callee) === 'abort' && first && first.type !== 'SpreadElement')
      wrap(first, ...through('aborting', ''));
  }

  /** Puts a function back where React Compiler took it from. It still has to be the same in each render. */
  function bringBack(reference: Node, place: Place): void {
    const { start, end } = outlined.get(reference)!;
    code.update(
      reference.start,
      reference.start + 1,
      `${runTime('keep')}(${ownerAt(place)},${start},`,
    );
    code.update(reference.start + 1, reference.end, ')').move(start, end, reference.start + 1);
  }

  visit(program, { functions: [] });

  return importRunTime(code, module, imported, isCommonJs);
}

function importRunTime(
  code: MagicString,
  module: Module,
  imported: Set<string>,
  isCommonJs: boolean,
): MagicString | undefined {
  const { program } = module;
  // Any module that imports a framework brings its run time along, so that hooks of other modules find it.
  const frameworks = [
    uses(module, REACT) && `${RUN_TIME}-react`,
    uses(module, VUE) && `${RUN_TIME}-vue`,
  ];
  const [from = RUN_TIME, another] = frameworks.filter((each) => !!each);
  if (!imported.size && from === RUN_TIME) return undefined;
  const names = [...imported].map((name) => `${name}${isCommonJs ? ':' : ' as '}__${name}`);
  let prelude = isCommonJs
    ? `const {${names}}=require("${from}");`
    : `import {${names}} from "${from}";`;
  if (!imported.size) prelude = `import "${from}";`;
  if (another) prelude += `import "${another}";`;
  // No line is added, so that a stack is right even with no source map.
  const last = directivesOf(program.body).at(-1);
  const start = last?.end ?? program.body[0]!.start;
  return code.prependLeft(start, `${last ? ';' : ''}${prelude}`);
}
