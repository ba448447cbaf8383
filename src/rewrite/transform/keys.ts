/** A key for each function that outlasts an edit, so that Carp can tell when the same function has run again. */
import type * as ES from 'estree';
import { hash } from '../../report/identity.js';
import { type FunctionNode, forEachChild, isFunction, nameOf } from './syntax.js';

/** What a node adds to the path of the functions inside it. */
function labelOf(node: ES.Node): string {
  switch (node.type) {
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ClassDeclaration':
    case 'VariableDeclarator':
      return nameOf(node.id);
    case 'Property':
    case 'MethodDefinition':
    case 'PropertyDefinition':
      return nameOf(node.key);
    case 'CallExpression':
      return nameOf(node.callee);
    case 'AssignmentExpression':
      return nameOf(node.left);
    default:
      return '';
  }
}

export const keyOf = (parts: unknown[]): string => hash(parts).slice(-8);

export function keysOf(program: ES.Node, file: string): Map<FunctionNode, string> {
  const byPath = new Map<string, FunctionNode[]>();
  function visit(node: ES.Node, outer: string): void {
    const label = labelOf(node);
    const path = label || isFunction(node) ? `${outer}/${label}` : outer;
    if (isFunction(node) && !byPath.get(path)?.push(node)) byPath.set(path, [node]);
    forEachChild(node, (child) => visit(child, path));
  }
  visit(program, file);

  const keys = new Map<FunctionNode, string>();
  // Once a function of the same path is added or removed, the order proves nothing, and all their keys change.
  for (const [path, alike] of byPath)
    for (const [index, fn] of alike.entries()) keys.set(fn, keyOf([path, index, alike.length]));
  return keys;
}
