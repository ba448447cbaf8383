/** Reading the syntax tree, which is ESTree with offsets into the text, and with nodes for brackets, JSX and TypeScript. */
import type * as ES from 'estree';
import { parseSync } from 'oxc-parser';

export type Node<Kind extends ES.Node = ES.Node> = Kind & { start: number; end: number };
export type FunctionNode = Node<ES.FunctionDeclaration | ES.FunctionExpression | ES.ArrowFunctionExpression>;

/** ESTree's types leave the offsets out. */
export const placed = <Kind extends ES.Node>(node: Kind): Node<Kind> => node as Node<Kind>;

export type Language = 'js' | 'jsx' | 'ts' | 'tsx';

/** Gives nothing for code with a syntax error, which the bundler tells of itself. */
export function parse(code: string, lang: Language): ES.Program | undefined {
  for (const sourceType of ['module', 'commonjs'] as const) {
    const parsed = parseSync('', code, { lang, sourceType, preserveParens: true });
    if (!parsed.errors.length) return parsed.program as unknown as ES.Program;
  }
  return undefined;
}

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
]);

/** Brackets and TypeScript's assertions change nothing at run time. */
export const isWrapper = (node: ES.Node): boolean => WRAPPERS.has(node.type);

/** The expression inside any wrappers. */
export const bare = (node: ES.Node): ES.Node =>
  isWrapper(node) ? bare((node as ES.ExpressionStatement).expression) : node;

export const isDirective = (node: ES.Node): boolean => 'directive' in node && typeof node.directive === 'string';

/** A class's decorators may come before the `export` at which its statement starts. */
export function startOf(statement: ES.Node): number {
  const { declaration, start } = statement as Node & { declaration?: { decorators?: Node[] } };
  return Math.min(start, declaration?.decorators?.[0]?.start ?? start);
}

/** A method's overload and an abstract method have no body, and are nodes of other types. */
export const isFunction = (node: ES.Node): node is FunctionNode =>
  node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration';

export function forEachChild(node: ES.Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value = node[key as keyof ES.Node] as unknown as Node | (Node | null)[] | null;
    if (typeof value !== 'object' || !value) continue;
    if (!Array.isArray(value)) value.type && visit(value);
    else for (const item of value) if (item?.type) visit(item);
  }
}

/** Whether `test` holds for any node that runs as part of `fn` itself, and not of a function inside `fn`. */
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
export function nameOf(given: ES.Node | null | undefined): string {
  const node = given && bare(given);
  if (node?.type === 'MemberExpression') return node.computed ? '' : nameOf(node.property);
  if (node?.type === 'Literal') return typeof node.value === 'string' ? node.value : '';
  return node?.type === 'Identifier' || node?.type === 'PrivateIdentifier' ? node.name : '';
}

/** A variable that a pattern declares, and the key under which its value was found. */
export interface Binding {
  name: string;
  key: string;
}

/** A constructor's parameter that also declares a field, as in `private id`. */
interface ParameterProperty {
  type: 'TSParameterProperty';
  parameter: ES.Pattern;
}

export function bindingsOf(given: ES.Node | null | undefined, key = ''): Binding[] {
  const pattern = given && (bare(given) as ES.Node | ParameterProperty);
  switch (pattern?.type) {
    case 'Identifier':
      // TypeScript gives the type of `this` as if it were a parameter.
      return pattern.name === 'this' ? [] : [{ name: pattern.name, key }];
    case 'TSParameterProperty':
      return bindingsOf(pattern.parameter, key);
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

/** The variables that a node declares or assigns to, other than a function's parameters. */
export function boundBy(node: ES.Node): Binding[] {
  switch (node.type as ES.Node['type'] | 'TSEnumDeclaration') {
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      return bindingsOf((node as ES.AssignmentExpression).left);
    case 'UpdateExpression':
      return bindingsOf((node as ES.UpdateExpression).argument);
    case 'CatchClause':
      return bindingsOf((node as ES.CatchClause).param);
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
      return bindingsOf((node as ES.VariableDeclarator).id);
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return bindingsOf((node as ES.ImportSpecifier).local);
    default:
      return [];
  }
}
