/**
 * Wraps a function's body, so that it can hand in its arguments. In outline:
 *
 *     function total(cart) {
 *       let entered = clock; const copy = cart;
 *       try { … } catch (error) { entered = [entered, error]; throw error; }
 *       finally { if (entered !== clock) left('total', entered, [copy]); }
 *     }
 */
import type * as ES from 'estree';
import { type Kind, OTHER_KEYS, RUNTIME, type Site } from '../contract.js';
import { passedTo, type Wrapping } from './edits.js';
import { type Binding, bindingsOf, type FunctionNode, hasOwnNode, placed } from './syntax.js';

const HAND_IN = '__carpHandIn';

const suspendsUnseen = (node: ES.Node): boolean =>
  (node.type === 'ForOfStatement' && node.await) ||
  (node.type === 'YieldExpression' && node.delegate) ||
  (node.type === 'VariableDeclaration' && node.kind === 'await using');

export function kindOf(fn: FunctionNode): Kind {
  if (!fn.async && !fn.generator) return 'plain';
  return hasOwnNode(fn, suspendsUnseen) ? 'suspends unseen' : 'suspends';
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

const isDirective = (node: ES.Node): boolean => 'directive' in node && typeof node.directive === 'string';

export function canWrap(fn: FunctionNode): boolean {
  if (fn.body.type !== 'BlockStatement') return true;
  return !fn.body.body.every(isDirective) && !changesInBlock(fn, fn.body.body);
}

/** What Vue's and Svelte's compilers pass to the functions that they write. Only the props are the app's. */
const COMPILED_PROPS = /^(?:__|\$\$?)props$/;
const COMPILED = /^(?:\$\$\w+|__\w+|_ctx|_cache|\$setup|\$data|\$options)$/;

/** Each is the runtime's name for a value, and an expression for it. */
function shownValues(fn: FunctionNode): [name: string, expression: string][] {
  const shown = ({ name, key }: Binding): [string, string][] => {
    if (COMPILED_PROPS.test(name)) return [['props', name]];
    return COMPILED.test(name) ? [] : [[`${key.replace(/[^\w -]/g, '')} ${name}`.trim(), name]];
  };
  const named = fn.params.flatMap((pattern) => bindingsOf(pattern)).flatMap(shown);
  const [first] = fn.params;
  const hasOtherKeys =
    fn.type !== 'ArrowFunctionExpression' &&
    first?.type === 'ObjectPattern' &&
    first.properties.every(({ type }) => type !== 'RestElement');
  return hasOtherKeys ? [...named, [OTHER_KEYS, 'arguments[0]']] : named;
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;

/** The tree has no offset for an arrow, and that of its body leaves out any brackets around it. */
function afterArrow(fn: FunctionNode, code: string): number {
  const last = fn.params.at(-1);
  const from = last ? placed(last).end : fn.start;
  const between = code.slice(from, placed(fn.body).start).replace(COMMENT, (comment) => ' '.repeat(comment.length));
  return from + between.indexOf('=>') + 2;
}

/** Where the statements begin, after any directives. */
function bodyStart(body: ES.BlockStatement): number {
  const directive = body.body.findLast(isDirective);
  return directive ? placed(directive).end : placed(body).start + 1;
}

function countLines(code: string, from: number, to: number): number {
  let count = 0;
  for (let at = code.indexOf('\n', from); at >= 0 && at < to; at = code.indexOf('\n', at + 1)) count++;
  return count;
}

export function wrapFunction(fn: FunctionNode, kind: Kind, code: string): Wrapping {
  const { body, end } = fn;
  const isBlock = body.type === 'BlockStatement';
  const start = isBlock ? bodyStart(body) : afterArrow(fn, code);
  const values = shownValues(fn);
  const lines = countLines(code, start, end);
  const site: Site = [String(fn.start), kind === 'suspends' ? lines : -lines, kind, ...values.map(([name]) => name)];
  const clock = `${RUNTIME}?.time`;
  // The body may assign to its parameters.
  const copies = values.map(([, expression], index) => `,__carp${index}=${expression}`).join('');
  const given = `${JSON.stringify(site.join())},__carpAt,[${values.map((_, index) => `__carp${index}`)}]`;
  // This call itself may overflow the stack, and must not replace what is being thrown.
  const handIn = `if(__carpAt!==${clock})try{${RUNTIME}?.left(${given})}catch{}`;
  const isSeen = kind === 'suspends';
  const helper = isSeen ? `,${HAND_IN}=value=>{${handIn}return value}` : '';
  const head = `let __carpAt=${clock}${copies}${helper};try{`;
  const tail = `catch(__carpError){__carpAt=[__carpAt,__carpError];throw __carpError}finally{${isSeen ? `${HAND_IN}(0)` : handIn}}}`;
  // The body's own closing brace ends the `try`, so the source map puts all that follows on that brace.
  return isBlock
    ? { open: [start, `;${head}`], close: [end, tail] }
    : { open: [start, `{${head}return(`], close: [end, `)}${tail}`] };
}

/**
 * A call hands in its arguments before it waits too, so that no other call of the same function can come first. Only
 * the operand is wrapped, since engines quote the text around an `await` in their messages.
 */
export function wrapSuspension(node: ES.Node, fn: FunctionNode): Wrapping | undefined {
  const isAwaited = node.type === 'ReturnStatement' && fn.async && fn.generator;
  if (node.type !== 'AwaitExpression' && node.type !== 'YieldExpression' && !isAwaited) return undefined;
  if (node.argument) return passedTo(` ${HAND_IN}`, node.argument);
  const { end } = placed(node);
  return isAwaited ? undefined : { open: [end, ` ${HAND_IN}(`], close: [end, ')'] };
}
