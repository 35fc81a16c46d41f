import { walk } from './syntax.mjs';

/** The commonest first, which gzip writes in the fewest bits. */
const LETTERS = [...'etnriaoscludfpmhg_vybxSCwTEDOkAjMNPFILRzBVHUWGKqJYXZQ$'];

/** Few functions need more names than this, so the other letters are free for the top level. */
const LOCAL_LETTERS = 10;

const KEYWORDS = ['do', 'if', 'in'];
const PAIRS = LETTERS.flatMap((second) =>
  LETTERS.slice(0, 26).map((first) => first + second),
).filter((pair) => !KEYWORDS.includes(pair));

const LOCAL_NAMES = [...LETTERS, ...PAIRS];
export const TOP_LEVEL_NAMES = LOCAL_NAMES.slice(LOCAL_LETTERS);

/** Leaves out `arguments`. */
export const declaredIn = (scope) => scope.variables.filter(({ defs }) => defs.length);

/** Each top-level variable has its name from `layout`, or else one that is left over. */
function nameTopLevel(scope, layout) {
  const variables = declaredIn(scope);
  const taken = new Set(variables.map(({ name }) => layout.get(name)));
  const free = TOP_LEVEL_NAMES.filter((name) => !taken.has(name));
  return new Map(variables.map((each) => [each, layout.get(each.name) ?? free.shift()]));
}

/** The outer variables whose names `scope` must not use for its own. */
function visibleIn(scope) {
  const { through, variableScope, upper, block } = scope;
  const isInside = ({ start }) => start >= block.start && start < block.end;
  return [
    ...through.map(({ resolved }) => resolved),
    // A `var` in a block belongs to the function, and a class's name is in two scopes.
    ...[...variableScope.variables, ...upper.variables].filter(({ identifiers }) =>
      identifiers.some(isInside),
    ),
    // A body may not declare the name of a parameter again.
    ...(upper.type === 'catch' || upper.block.body === block ? upper.variables : []),
  ];
}

/** Each scope starts at the first letter again, so that functions of one shape have one text. */
function nameLocals(scope, names) {
  const taken = new Set(visibleIn(scope).map((variable) => names.get(variable)));
  for (const variable of declaredIn(scope)) {
    const twin = scope.upper.variables.find(
      ({ identifiers }) => identifiers[0] === variable.identifiers[0],
    );
    const name = names.get(twin) ?? LOCAL_NAMES.find((each) => !taken.has(each));
    taken.add(name);
    names.set(variable, name);
  }
  for (const child of scope.childScopes) nameLocals(child, names);
}

/** Each class starts at the first letter too, unless it is inside another. */
function namePrivateMembers(body) {
  const renamed = [];
  let members;
  let classEnd = 0;
  walk(body, (node) => {
    if (node.type === 'ClassBody' && node.start >= classEnd) [members, classEnd] = [[], node.end];
    if (node.type !== 'PrivateIdentifier') return;
    if (!members.includes(node.name)) members.push(node.name);
    renamed.push({ node, name: `#${LOCAL_NAMES[members.indexOf(node.name)]}` });
  });
  return renamed;
}

/** Lists each use of the variables in `names` with its new `name`, and the `key` that a shorthand then needs. */
function findUses(body, names) {
  const shorthands = new Set();
  walk(body, ({ shorthand, start }) => shorthand && shorthands.add(start));
  const uses = new Map();
  for (const [variable, name] of names) {
    const { identifiers, references } = variable;
    for (const node of [...identifiers, ...references.map(({ identifier }) => identifier)]) {
      const key = shorthands.has(node.start) && name !== node.name ? `${node.name}:` : '';
      if (!uses.has(node.start)) uses.set(node.start, { node, variable, name, key });
    }
  }
  return [...uses.values()];
}

export function rename(code, uses) {
  for (const { node, name, key = '' } of uses) code.update(node.start, node.end, key + name);
}

/** Lists each use of a variable or a `#member` with its short name. */
export function shortenNames({ body, scope }, layout) {
  const names = nameTopLevel(scope, layout);
  for (const child of scope.childScopes) nameLocals(child, names);
  return [...findUses(body, names), ...namePrivateMembers(body)];
}

/** A name as `labelTopLevel` leaves it. */
export const LABELLED = /\$\$[\w$]+/g;

/**
 * The layout knows the top-level variables by their names, so SWC has to keep those. It would keep
 * a local variable or a property of the same name too, and mix them up. A prefix sets them apart.
 */
export function labelTopLevel(code, { body, scope }) {
  const names = new Map(declaredIn(scope).map((variable) => [variable, `$$${variable.name}`]));
  // A class has a variable of its own for the uses of its name inside it.
  for (const { type, variables } of scope.childScopes) {
    const [inner] = variables;
    if (type === 'class' && inner?.defs[0].node.type === 'ClassDeclaration')
      names.set(inner, `$$${inner.name}`);
  }
  rename(code, findUses(body, names));
}
