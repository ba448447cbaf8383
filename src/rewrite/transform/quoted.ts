/** An engine quotes code in messages such as "a.b is not a function". Nothing may be inserted into that code. */
import type * as ES from 'estree';
import { bare, isFunction, nameOf } from './syntax.js';

const isPattern = ({ type }: ES.Node): boolean => type === 'ArrayPattern' || type === 'ObjectPattern';

/** Whether a message may quote `child`. `isInQuote` says the same of its parent, `node`. */
export function isQuoted(child: ES.Node, node: ES.Node, isInQuote: boolean): boolean {
  switch (node.type) {
    // A call's arguments are quoted as `(...)`.
    case 'CallExpression':
    case 'NewExpression':
      return child === node.callee;
    case 'TaggedTemplateExpression':
      return child === node.tag;
    case 'MemberExpression':
      if (child !== node.object) return isInQuote;
      // A promise's own methods are always there.
      return bare(child).type !== 'ImportExpression' || !/^(?:then|catch|finally)$/.test(nameOf(node));
    case 'SpreadElement':
      return true;
    case 'YieldExpression':
      return node.delegate;
    case 'ForOfStatement':
      return child === node.right;
    case 'VariableDeclarator':
      return isPattern(node.id);
    case 'AssignmentExpression':
      return isInQuote || isPattern(node.left);
    // These are quoted as `(intermediate value)`.
    case 'AwaitExpression':
    case 'ObjectExpression':
    case 'ClassBody':
      return false;
    default:
      return isInQuote && !isFunction(node);
  }
}
