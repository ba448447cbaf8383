/** What the rewrite needs to know of a function. */
import type * as ES from 'estree';
import { type FunctionKind, OTHER_KEYS } from '../contract.js';
import { type Binding, bindingsOf, type FunctionNode, hasOwnNode, isDirective, isWrapper, nameOf } from './syntax.js';

export const kindOf = (fn: FunctionNode): FunctionKind => (fn.generator ? 'generator' : fn.async ? 'async' : 'plain');

const suspendsUnseen = (node: ES.Node): boolean =>
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'YieldExpression' && node.delegate) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

/** Whether a call can send a note each time that it is suspended. */
export const isTimed = (fn: FunctionNode): boolean => kindOf(fn) === 'plain' || !hasOwnNode(fn, suspendsUnseen);

/** The name that `node` gives to the function or the class inside it. `outer` is the name that `node` itself was given. */
export function nameGivenBy(node: ES.Node, outer: string): string {
  if (node.type === 'MethodDefinition' && node.kind === 'constructor') return `new ${outer}`;
  // A wrapper such as `memo` or `useCallback` passes its name on. A method such as `map` gives something else.
  if (node.type === 'CallExpression')
    return node.callee.type !== 'MemberExpression' || nameOf(node.callee.object) === 'React' ? outer : '';
  if (isWrapper(node) || node.type === 'ClassBody') return outer;
  const { id, key, left } = node as Partial<Record<'id' | 'key' | 'left', ES.Node>>;
  return nameOf(key ?? id ?? left) || (node.type === 'ClassExpression' ? outer : '');
}

/** In a block, a function's declaration no longer shares its name with a `var`, a parameter or another function. */
function changesInBlock(fn: FunctionNode, statements: ES.Node[]): boolean {
  const declared = statements.flatMap((node) => (node.type === 'FunctionDeclaration' ? (node.id?.name ?? []) : []));
  if (!declared.length) return false;
  const isShared = (patterns: ES.Pattern[]): boolean =>
    patterns.some((pattern) => bindingsOf(pattern).some(({ name }) => declared.includes(name)));
  const sharesName = (node: ES.Node): boolean =>
    node.type === 'FunctionDeclaration'
      ? !statements.includes(node) && declared.includes(nameOf(node.id))
      : node.type === 'VariableDeclaration' && node.kind === 'var' && isShared(node.declarations.map(({ id }) => id));
  return new Set(declared).size < declared.length || isShared(fn.params) || hasOwnNode(fn, sharesName);
}

export function canWrap(fn: FunctionNode): boolean {
  if (fn.body.type !== 'BlockStatement') return true;
  const statements = fn.body.body;
  const isAsm = statements.some((node) => 'directive' in node && node.directive === 'use asm');
  return !isAsm && !statements.every(isDirective) && !changesInBlock(fn, statements);
}

/** What Vue's and Svelte's compilers pass to the functions that they write. Only the props are the app's. */
const COMPILED_PROPS = /^(?:__|\$\$?)props$/;
const COMPILED = /^(?:\$\$\w+|__\w+|_ctx|_cache|\$setup|\$data|\$options)$/;

/** Each is the runtime's name for a value, and an expression for it. */
export function shownValues(fn: FunctionNode): [name: string, expression: string][] {
  const shown = ({ name, key }: Binding): [string, string][] => {
    if (COMPILED_PROPS.test(name)) return [['props', name]];
    return COMPILED.test(name) ? [] : [[`${key} ${name}`.trim(), name]];
  };
  const named = fn.params.flatMap((pattern) => bindingsOf(pattern)).flatMap(shown);
  const first = fn.params.find((pattern) => nameOf(pattern) !== 'this');
  const hasOtherKeys =
    fn.type !== 'ArrowFunctionExpression' &&
    first?.type === 'ObjectPattern' &&
    first.properties.every(({ type }) => type !== 'RestElement');
  return hasOtherKeys ? [...named, [OTHER_KEYS, 'arguments[0]']] : named;
}

const MAX_KEYS = 20;

/** Adds a member's key to each of the `functions` whose parameter it is read from. */
export function noteKey(member: ES.MemberExpression, functions: { values: string[]; keys: string[] }[]): void {
  let root: ES.Node = member;
  while (root.type === 'MemberExpression') root = root.object;
  const key = nameOf(member);
  for (const { values, keys } of functions)
    if (key && values.includes(nameOf(root)) && keys.length < MAX_KEYS && !keys.includes(key)) keys.push(key);
}
