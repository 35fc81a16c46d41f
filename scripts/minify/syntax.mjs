import { analyze } from 'eslint-scope';
import { parseAst } from 'rollup/parseAst';

/** Calls `visit` with each node below `parent`, and with the node that holds it. */
export function walk(parent, visit) {
  for (const key in parent) {
    const value = parent[key];
    if (typeof value !== 'object') continue;
    for (const node of Array.isArray(value) ? value : [value]) {
      if (!node?.type) continue;
      visit(node, parent);
      walk(node, visit);
    }
  }
}

/** Parses the script, which is one function that is called at once. */
export function parse(source) {
  const program = parseAst(source);
  walk(program, (node) => (node.range = [node.start, node.end]));
  const [globalScope, scope] = analyze(program, { ecmaVersion: 2022 }).scopes;
  return { source, body: scope.block.body, scope, globalScope };
}
