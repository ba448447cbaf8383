/** The rewrite only inserts text. */
import type * as ES from 'estree';
import MagicString from 'magic-string';
import { placed } from './syntax.js';

/** Text to insert before a node's children are rewritten, and after. */
export type Insertion = [offset: number, text: string];
export interface Wrapping {
  open: Insertion;
  close: Insertion;
}

/** Passes an expression through a call. */
export function passedTo(callee: string, expression: ES.Node): Wrapping {
  const { start, end, type } = placed(expression);
  const [open, close] = type === 'SequenceExpression' ? ['((', '))'] : ['(', ')'];
  return { open: [start, callee + open], close: [end, close] };
}

const ENDS_IN_SEMICOLON = /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration|PropertyDefinition)$/;

export interface Edits {
  text: MagicString;
  insert(insertion: Insertion): void;
  /** Call for each node. Code without semicolons must not run into a bracket that was inserted, or out of one. */
  enter(node: ES.Node): void;
  leave(node: ES.Node, parent: ES.Node | undefined): void;
}

export function createEdits(code: string): Edits {
  const text = new MagicString(code);
  let statementStart = -1;
  let latest = -1;
  return {
    text,
    insert([offset, added]) {
      text.appendLeft(offset, offset === statementStart && added.startsWith('(') ? `void 0,${added}` : added);
      latest = offset;
    },
    enter(node) {
      const { start, end, type } = placed(node);
      if (type === 'ExpressionStatement') statementStart = start;
      // Vite puts each mapped position through the earlier plugins' maps, so there are no more than engines point at.
      text.addSourcemapLocation(start);
      if (type === 'BlockStatement') text.addSourcemapLocation(end - 1);
    },
    leave(node, parent) {
      const { end, type } = placed(node);
      const isLoopHead = type === 'VariableDeclaration' && parent?.type.startsWith('For');
      if (latest === end && code[end - 1] !== ';' && ENDS_IN_SEMICOLON.test(type) && !isLoopHead)
        text.appendLeft(end, ';');
    },
  };
}
