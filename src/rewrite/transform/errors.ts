/** The places where the app makes an error, throws one, or deals with one. */
import type * as ES from 'estree';
import { type Helpers, RUNTIME } from '../contract.js';
import { passedTo, type Wrapping } from './edits.js';
import { type FunctionNode, nameOf, placed } from './syntax.js';

export const through = (method: keyof Helpers & string): string => `(${RUNTIME}?.${method}??(value=>value))`;

/** In brackets, as the expression may follow `new`. */
function bracketed(method: 'made' | 'imported' | 'returned', expression: ES.Node): Wrapping {
  const { start, end } = placed(expression);
  return { open: [start, `(${through(method)}(`], close: [end, '))'] };
}

/** A promise that loses a race, or follows the first to fail, has been dropped on purpose. */
const COMBINATORS = { all: 'all', race: 'race', any: 'allSettled', allSettled: 'allSettled' } as const;

/** What is known of the functions around a node. */
export interface Scope {
  /** The name that a promise's executor gives to its second parameter. */
  reject?: string | undefined;
  isAsync?: boolean | undefined;
}

export function scopeOf(fn: FunctionNode, parent: ES.Node | undefined, outer: Scope): Scope {
  const isExecutor = parent?.type === 'NewExpression' && nameOf(parent.callee) === 'Promise';
  return { reject: (isExecutor && nameOf(fn.params[1])) || outer.reject, isAsync: fn.async && !fn.generator };
}

/** Only a promise gets a stand-in for its handler. The runtime can tell if it is given the variable too. */
function wrapHandler({ callee }: ES.CallExpression, handler: ES.Node): Wrapping {
  const { open, close } = passedTo(through('handler'), handler);
  const owner =
    callee.type === 'MemberExpression' && callee.object.type === 'Identifier' ? `,${callee.object.name}` : '';
  return { open, close: [close[0], `${close[1].slice(1)}${owner})`] };
}

function wrapCall(call: ES.CallExpression, parent: ES.Node | undefined, scope: Scope): Wrapping | undefined {
  const { callee, arguments: args } = call;
  const name = nameOf(callee);
  const [first, second] = args;
  if (!first || args.some(({ type }) => type === 'SpreadElement')) return undefined;
  const isMethod = callee.type === 'MemberExpression';
  const rejects = (node: ES.Node): boolean =>
    nameOf(node) === 'reject' || (node.type === 'Identifier' && node.name === scope.reject);
  if (rejects(callee)) return second ? undefined : passedTo(through('threw'), first);
  if (name === 'catchError') return passedTo(through('handler'), first);
  if (!isMethod) return undefined;
  if (name === 'abort') return passedTo(through('aborted'), first);
  if (nameOf(callee.object) === 'Promise' && Object.hasOwn(COMBINATORS, name))
    return passedTo(through(COMBINATORS[name as keyof typeof COMBINATORS]), first);
  // A validator's error would pass through no function of the app in `.then(Order.parse)`, or where it is returned.
  if (name === 'then' && !second && first.type === 'MemberExpression') return passedTo(through('step'), first);
  const isReturned =
    parent?.type === 'ReturnStatement' || (parent?.type === 'ArrowFunctionExpression' && parent.body === call);
  if (scope.isAsync && isReturned && /^(?:parse|validate)Async$/.test(name)) return bracketed('returned', call);
  const handler = name === 'catch' ? first : name === 'then' && second;
  // `.catch(reject)` only passes the error on.
  return handler && !rejects(handler) ? wrapHandler(call, handler) : undefined;
}

export function wrapErrorSite(node: ES.Node, parent: ES.Node | undefined, scope: Scope): Wrapping | undefined {
  switch (node.type) {
    case 'ThrowStatement':
      // Text that follows the keyword has the keyword's place in the source map.
      return {
        open: [placed(node).start + 'throw'.length, `${through('threw')}((`],
        close: [placed(node.argument).end, '))'],
      };
    case 'NewExpression':
      return parent?.type !== 'ThrowStatement' && /(?:Error|Exception)$/.test(nameOf(node.callee))
        ? bracketed('made', node)
        : undefined;
    case 'ImportExpression':
      return bracketed('imported', node);
    case 'CallExpression':
      return wrapCall(node, parent, scope);
    case 'TryStatement': {
      if (!node.handler) return undefined;
      // The app's own clause may destructure the error, or not name it at all.
      const { start, end } = placed(node.block);
      const tell = `catch(__carpError){try{${RUNTIME}?.took(__carpError)}catch{}throw __carpError}`;
      return { open: [start, '{try'], close: [end, `${tell}}`] };
    }
    default:
      return undefined;
  }
}
