/** The places where the app makes an error, throws one, or deals with one. */
import type * as ES from 'estree';
import { RUNTIME, type Runtime } from './contract.js';
import { passedTo, type Wrapping } from './edits.js';
import { nameOf, placed } from './syntax.js';

const through = (method: keyof Runtime & string): string => `(${RUNTIME}?.${method}??(value=>value))`;

/** In brackets, as the expression may follow `new`. */
function bracketed(method: 'made' | 'imported', expression: ES.Node): Wrapping {
  const { start, end } = placed(expression);
  return { open: [start, `(${through(method)}(`], close: [end, '))'] };
}

/** A promise that loses a race, or follows the first to fail, has been dropped on purpose. */
const COMBINATORS = { all: 'all', race: 'race', any: 'allSettled', allSettled: 'allSettled' } as const;

function wrapCall({ callee, arguments: args }: ES.CallExpression): Wrapping | undefined {
  const name = nameOf(callee);
  const argument = args[name === 'then' ? 1 : 0];
  if (!argument || args.some(({ type }) => type === 'SpreadElement')) return undefined;
  const isMethod = callee.type === 'MemberExpression';
  const isOfPromise = isMethod && nameOf(callee.object) === 'Promise';
  if (name === 'reject' && args.length === 1) return passedTo(through('threw'), argument);
  if (name === 'abort' && isMethod) return passedTo(through('aborted'), argument);
  if (isOfPromise && Object.hasOwn(COMBINATORS, name))
    return passedTo(through(COMBINATORS[name as keyof typeof COMBINATORS]), argument);
  // `.catch(reject)` only passes the error on.
  const isHandler = isMethod && (name === 'catch' || name === 'then') && nameOf(argument) !== 'reject';
  return isHandler ? passedTo(through('handler'), argument) : undefined;
}

export function wrapErrorSite(node: ES.Node, parent: ES.Node | undefined): Wrapping | undefined {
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
      return wrapCall(node);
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
