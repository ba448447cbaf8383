/** The expressions in which the app makes an error, throws one or deals with one. */
import type * as ES from 'estree';
import type { Step } from '../contract.js';
import { bare, type FunctionNode, nameOf } from './syntax.js';

/** An expression whose value is to pass through the runtime. `owner` is a variable to send with it. */
export interface Watched {
  expression: ES.Node;
  step: Step;
  owner?: string | undefined;
}

/** A promise that loses a race, or follows the first to fail, has been dropped on purpose. */
const COMBINATORS = new Map<string, Step>([
  ['all', 'all'],
  ['race', 'race'],
  ['any', 'allSettled'],
  ['allSettled', 'allSettled'],
]);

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

function watchedInCall(call: ES.CallExpression, parent: ES.Node | undefined, scope: Scope): Watched | undefined {
  const callee = bare(call.callee);
  const name = nameOf(callee);
  const [first, second] = call.arguments;
  if (!first || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const rejects = (node: ES.Node): boolean =>
    nameOf(node) === 'reject' || (node.type === 'Identifier' && node.name === scope.reject);
  if (rejects(callee)) return second ? undefined : { expression: first, step: 'threw' };
  if (name === 'catchError') return { expression: first, step: 'handler' };
  if (callee.type !== 'MemberExpression') return undefined;
  if (name === 'abort') return { expression: first, step: 'aborted' };
  const combinator = nameOf(callee.object) === 'Promise' && COMBINATORS.get(name);
  if (combinator) return { expression: first, step: combinator };
  // A validator's error would pass through no function of the app in `.then(Order.parse)`, or where it is returned.
  if (name === 'then' && !second && bare(first).type === 'MemberExpression') return { expression: first, step: 'step' };
  const isReturned = parent?.type === 'ReturnStatement' || parent?.type === 'ArrowFunctionExpression';
  if (scope.isAsync && isReturned && /^(?:parse|validate)Async$/.test(name))
    return { expression: call, step: 'returned' };
  const handler = name === 'catch' ? first : name === 'then' && second;
  // `.catch(reject)` only passes the error on.
  if (!handler || rejects(handler)) return undefined;
  // Only a promise gets a stand-in for its handler. The runtime can tell a promise if it is sent the variable too.
  const owner = bare(callee.object);
  return { expression: handler, step: 'handler', owner: owner.type === 'Identifier' ? owner.name : undefined };
}

/** The expression to watch, which is `node` or one of its children. `parent` is the nearest that is no wrapper. */
export function watchedIn(node: ES.Node, parent: ES.Node | undefined, scope: Scope): Watched | undefined {
  switch (node.type) {
    case 'ThrowStatement':
      return { expression: node.argument, step: 'threw' };
    case 'NewExpression':
      return parent?.type !== 'ThrowStatement' && /(?:Error|Exception)$/.test(nameOf(node.callee))
        ? { expression: node, step: 'made' }
        : undefined;
    case 'ImportExpression':
      return { expression: node, step: 'imported' };
    case 'CallExpression':
      return watchedInCall(node, parent, scope);
    default:
      return undefined;
  }
}
