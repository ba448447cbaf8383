/** What the rewrite needs to know of a function. */
import type * as ES from 'estree';
import { type FunctionKind, OTHER_KEYS } from '../contract.js';
import { type Binding, bindingsOf, type FunctionNode, hasOwnNode, isDirective, nameOf } from './syntax.js';

export const kindOf = (fn: FunctionNode): FunctionKind => (fn.generator ? 'generator' : fn.async ? 'async' : 'plain');

const suspendsUnseen = (node: ES.Node): boolean =>
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'YieldExpression' && node.delegate) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

/** Whether a call can send a note each time that it is suspended. */
export const isTimed = (fn: FunctionNode): boolean => kindOf(fn) === 'plain' || !hasOwnNode(fn, suspendsUnseen);

/** The function's own name, or that of the variable or the key that it is given to. */
export function functionName(fn: FunctionNode, parent: ES.Node | undefined): string {
  const { id, key, left } = (parent ?? {}) as Partial<Record<'id' | 'key' | 'left', ES.Node>>;
  return nameOf(('id' in fn && fn.id) || (key ?? id ?? left));
}

/** In a block, a function's declaration no longer shares its name with a `var`, a parameter or another function. */
function changesInBlock(fn: FunctionNode, statements: ES.Node[]): boolean {
  const declared = statements.flatMap((node) => (node.type === 'FunctionDeclaration' ? (node.id?.name ?? []) : []));
  if (!declared.length) return false;
  const isShared = (patterns: ES.Pattern[]): boolean =>
    patterns.some((pattern) => bindingsOf(pattern).some(({ name }) => declared.includes(name)));
  return (
    new Set(declared).size < declared.length ||
    isShared(fn.params) ||
    hasOwnNode(
      fn,
      (node) =>
        node.type === 'VariableDeclaration' && node.kind === 'var' && isShared(node.declarations.map(({ id }) => id)),
    )
  );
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
