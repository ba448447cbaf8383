/** Reading the syntax tree. Acorn, Rollup and Oxc all give ESTree, with offsets into the text. */
import type * as ES from 'estree';

export type Node<Kind extends ES.Node = ES.Node> = Kind & { start: number; end: number };
export type FunctionNode = Node<ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression>;

/** ESTree's types leave the offsets out. */
export const placed = <Kind extends ES.Node>(node: Kind): Node<Kind> => node as Node<Kind>;

export const isFunction = (node: ES.Node): node is FunctionNode =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration';

export function forEachChild(node: ES.Node, visit: (child: Node) => void): void {
  // Most nodes are leaves.
  if (node.type === 'Identifier' || node.type === 'Literal') return;
  for (const key in node) {
    const value = node[key as keyof ES.Node] as unknown as Node | (Node | null)[] | null;
    if (typeof value !== 'object' || !value) continue;
    if (!Array.isArray(value)) value.type && visit(value);
    else for (const item of value) if (item?.type) visit(item);
  }
}

/** Whether `test` holds for any node that runs as part of `fn` itself, and not of a function inside it. */
export function hasOwnNode(fn: FunctionNode, test: (node: ES.Node) => boolean): boolean {
  let isFound = false;
  const visit = (node: ES.Node): void => {
    isFound ||= test(node);
    if (!isFound && !isFunction(node)) forEachChild(node, visit);
  };
  visit(fn.body);
  return isFound;
}

/** The name of an identifier or a plain key, or the last name in `a.b.c`. */
export function nameOf(node: ES.Node | null | undefined): string {
  if (node?.type === 'MemberExpression') return node.computed ? '' : nameOf(node.property);
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : '';
  return node?.type === 'Identifier' || node?.type === 'PrivateIdentifier' ? node.name : '';
}

/** A variable that a pattern declares, and the key under which its value was found. */
export interface Binding {
  name: string;
  key: string;
}

export function bindingsOf(pattern: ES.Pattern | null, key = ''): Binding[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [{ name: pattern.name, key }];
    case 'AssignmentPattern':
      return bindingsOf(pattern.left, key);
    case 'RestElement':
      return bindingsOf(pattern.argument, key);
    case 'ArrayPattern':
      return pattern.elements.flatMap((element) => bindingsOf(element, key));
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        property.type === 'RestElement'
          ? bindingsOf(property, key)
          : bindingsOf(property.value, `${key} ${property.computed ? '' : nameOf(property.key)}`.trim()),
      );
    default:
      return [];
  }
}
