import type { CallExpression, Node } from 'oxc-parser';
import { directivesOf } from './bodies.js';
import type { Component } from './components.js';
import { importOf, isFunction, nameOf, type Module } from './syntax.js';

/* Code that stands within a component, and still is not that instance's. */

export const PACKAGE = 'error-boundary-element';

/** True for code that gets no marks at all. */
export function isLeftAlone(node: Node): boolean {
  if ('static' in node && node.static) return true;
  if (node.type === 'StaticBlock' || node.type === 'Decorator') return true;
  const body = node.type === 'Program' ? node : isFunction(node) && node.body;
  // A framework takes such a function out of its module, along with the variables that it names.
  const directives =
    body && 'body' in body && Array.isArray(body.body) ? directivesOf(body.body) : [];
  if (
    directives.some((each) =>
      /^use (server|cache)|^worklet$/.test((each as { directive: string }).directive),
    )
  )
    return true;
  // Vue catches all that a compiled template throws.
  return (
    isFunction(node) && nameOf(node.params[0]) === '_ctx' && nameOf(node.params[1]) === '_cache'
  );
}

/** In a class's `extends`, and in an arrow among Vue's options, `this` is not the instance. */
export function hasOtherThis(node: Node, component: Component | undefined): boolean {
  if (component?.by !== 'this') return false;
  if (component.node.type === 'ObjectExpression') return node.type === 'ArrowFunctionExpression';
  return node.parent === component.node && node.type !== 'ClassBody';
}

/** True for the callback of `ownedBy(other, …)`, and for a boundary's own `onError` and `onReset`. */
export function isDisowned(node: Node, module: Module): boolean {
  const parent = node.parent;
  const isOurs = (name: Node | undefined): boolean =>
    !!name && !!module.imports.get(nameOf(name))?.source.startsWith(PACKAGE);
  if (parent?.type === 'CallExpression' && parent.arguments[1] === node)
    return (
      importOf(parent.callee, module).name === 'ownedBy' &&
      parent.arguments[0]!.type !== 'ThisExpression'
    );
  if (
    (node.type !== 'JSXAttribute' && node.type !== 'Property') ||
    !/^on(Error|Reset)$/.test(nameOf(node))
  )
    return false;
  return isOurs(
    parent!.type === 'JSXOpeningElement'
      ? parent!.name
      : (parent!.parent as CallExpression).arguments?.[0],
  );
}
