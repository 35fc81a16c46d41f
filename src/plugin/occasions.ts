import type { Node } from 'oxc-parser';
import { REACT, VUE, type Component } from './components.js';
import { importOf, isFunction, nameOf, type Module } from './syntax.js';

/*
 * An occasion is what makes a piece of a component run: its connecting, an update, an effect.
 * It does not decide whose an error is, only what Try again repeats. A handler has none.
 */

const LIFECYCLE = new Map(
  Object.entries({
    construct: 'constructor',
    connect: 'connectedCallback hostConnected',
    attributes: 'attributeChangedCallback',
    update: 'render update willUpdate updated shouldUpdate hostUpdate hostUpdated',
    'first-update': 'firstUpdated',
    // Vue's options.
    mount: 'data',
    created: 'created',
    beforeMount: 'beforeMount',
    mounted: 'mounted',
    activated: 'activated',
  }).flatMap(([occasion, names]) => names.split(' ').map((name) => [name, occasion])),
);

/** For each function of React's and Vue's that takes an effect, the position of that argument. */
const EFFECTS: [RegExp, number][] = [
  [
    /^(use(Layout|Insertion)?Effect|watch(Post|Sync)?Effect|on(BeforeMount|Mounted|Activated|Updated))$/,
    0,
  ],
  [/^watch$/, 1],
];

/** A listener for one of these waits for a request, which is the work of the code that made it. */
const REQUEST_EVENT = /^(load|loadend|error|readystatechange|success|open|message)$/;
const HANDLER_KEY = /^on[A-Z]/;
const MAKES_ELEMENT = /^(jsxs?|jsxDEV|createElement|h|createVNode|mergeProps)$/;
const LIT_EVENT_BINDING = /@[\w:-]+=["']?$/;

/** `true` for the callback of an effect, `false` for its other arguments, and else `undefined`. */
export function isEffect(node: Node, module: Module): boolean | undefined {
  const call = node.parent!;
  if (call.type !== 'CallExpression' || node === call.callee) return undefined;
  const { source, name } = importOf(call.callee, module);
  if (!REACT.test(source) && !VUE.test(source)) return undefined;
  const effect = EFFECTS.find(([pattern]) => pattern.test(name));
  return effect && call.arguments[effect[1]] === node && node.type !== 'SpreadElement';
}

function indexOfEffect(node: Node, { effects }: Component): number {
  if (!effects.includes(node)) effects.push(node);
  return effects.indexOf(node);
}

/** True for the `save` of `onClick={save}`, `@click=${save}` and `addEventListener('click', save)`. */
function isHandler(node: Node, module: Module): boolean {
  const parent = node.parent!;
  switch (parent.type) {
    case 'JSXExpressionContainer':
      return HANDLER_KEY.test(nameOf(parent.parent));
    case 'Property': {
      // Among the options of a chart or a tween, `onComplete` is part of the work that they start.
      const { callee } = parent.parent!.parent as { callee?: Node };
      return (
        HANDLER_KEY.test(nameOf(parent)) &&
        !!callee &&
        MAKES_ELEMENT.test(importOf(callee, module).name)
      );
    }
    case 'TemplateLiteral':
      return LIT_EVENT_BINDING.test(
        parent.quasis[parent.expressions.indexOf(node as never)]?.value.raw ?? '',
      );
    case 'AssignmentExpression': {
      const [, type] = /^on([a-z]+)$/.exec(nameOf(parent.left)) ?? [];
      return !!type && !REQUEST_EVENT.test(type);
    }
    case 'CallExpression':
      return (
        nameOf(parent.callee).endsWith('EventListener') &&
        !REQUEST_EVENT.test(nameOf(parent.arguments[0]))
      );
    default:
      return false;
  }
}

const isOption = (node: Node | null | undefined, name: string, component: Component): boolean =>
  node?.parent === component.node && nameOf(node) === name;

/** The member of a component that has `node` as its value, as a method or a field does. */
function memberOf(node: Node, component: Component): Node | undefined {
  const member = node.parent!;
  if ((member as { value?: unknown }).value !== node) return undefined;
  const list = member.parent!;
  const isOwn =
    [list, list.parent].includes(component.node) || isOption(list.parent, 'methods', component);
  return isOwn || nameOf(member).startsWith('host') ? member : undefined;
}

export function functionAround(node: Node): Node | undefined {
  let around = node.parent ?? undefined;
  while (around && !isFunction(around)) around = around.parent ?? undefined;
  return around;
}

/** The name by which other code of the component gets at `node`. `undefined` if it needs none. */
function nameGivenTo(node: Node, component: Component): string | undefined {
  const parent = node.parent!;
  if (node.type === 'FunctionDeclaration') return nameOf(node.id);
  if (memberOf(node, component)) return nameOf(parent);
  if (parent.type !== 'VariableDeclarator' && parent.type !== 'AssignmentExpression')
    return undefined;
  const target = parent.type === 'VariableDeclarator' ? parent.id : parent.left;
  // In `const save = useCallback(…)` the name is the function's, but not in `const id = setInterval(…)`.
  const isNamed = isFunction(node) || functionAround(node) === component.node;
  return isNamed && !/^on[a-z]+$/.test(nameOf(target)) ? nameOf(target) : undefined;
}

function mentionsOf(name: string, { node }: Component, { mentions }: Module): Node[] {
  const all = (name && mentions.get(name)) || [];
  return all.filter(({ start }) => start > node.start && start < node.end);
}

/** What stands around `node` and makes it run: an occasion, or a function that others call by name. */
function causeOf(
  node: Node,
  component: Component,
  module: Module,
): { occasion?: string; name?: string } {
  for (; node !== component.node; node = node.parent!) {
    const effect = isEffect(node, module);
    if (effect) return { occasion: `effect-${indexOfEffect(node, component)}` };
    if (effect === false || isHandler(node, module)) break;
    if (node.type === 'ExpressionStatement' && functionAround(node) === component.node)
      return component.by === 'hooks' ? { occasion: 'mount' } : {};
    if (node.type === 'Property' && isOption(node.parent!.parent, 'watch', component))
      return { occasion: `watch-${nameOf(node)}` };
    const name = nameGivenTo(node, component);
    if (name !== undefined)
      return { name, occasion: memberOf(node, component) && LIFECYCLE.get(name) };
  }
  return {};
}

/**
 * The occasions on which `node` runs, the surest first. A named function has those of its callers.
 * They count for a `render` too, since an element that is not Lit's may have such a method.
 */
export function occasionsOf(node: Node, component: Component, module: Module): string[] {
  const occasions = new Set<string>();
  const names = new Set<string>();
  function add({ occasion, name }: ReturnType<typeof causeOf>): void {
    if (occasion) occasions.add(occasion);
    if (name) names.add(name);
  }
  add(causeOf(node, component, module));
  for (const name of names) {
    const { callers } = component;
    if (!callers.has(name)) {
      const causes = mentionsOf(name, component, module).map((each) =>
        causeOf(each, component, module),
      );
      callers.set(name, [
        ...new Map(causes.map((cause) => [cause.name ?? cause.occasion, cause])).values(),
      ]);
    }
    callers.get(name)!.forEach(add);
  }
  return [...occasions];
}

/** True if the browser or a framework calls the function, so that nobody handles its error. */
export function isEntry(node: Node, component: Component, module: Module): boolean {
  const name = nameGivenTo(node, component) ?? '';
  if (memberOf(node, component) && LIFECYCLE.has(name)) return true;
  return [node, ...mentionsOf(name, component, module)].some((each) => isHandler(each, module));
}
