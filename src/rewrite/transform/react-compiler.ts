/**
 * Turbopack runs the React Compiler after every loader, and that compiler gives up on a function that was rewritten. The
 * app would then render differently. So there the rewrite leaves alone what may be compiled, with all that is inside it.
 */
import type * as ES from 'estree';
import { nameGivenBy } from './functions.js';
import { isFunction, nameOf } from './syntax.js';

/** The compiler's `compilationMode`. */
export type CompilationMode = 'infer' | 'annotation' | 'all';

const COMPONENT_OR_HOOK = /^(?:[A-Z]|use[A-Z\d])/;

export function mayBeCompiled(node: ES.Node, parent: ES.Node | undefined, mode: CompilationMode): boolean {
  if (!isFunction(node)) return false;
  const statements = node.body.type === 'BlockStatement' ? node.body.body : [];
  const directives = statements.flatMap((statement) => ('directive' in statement ? statement.directive : []));
  if (directives.includes('use no memo')) return false;
  if (mode === 'all' || directives.includes('use memo')) return true;
  const callee = parent?.type === 'CallExpression' ? parent.callee : undefined;
  const wrapper = nameOf(callee?.type === 'MemberExpression' ? callee.property : callee);
  const name = nameGivenBy(node, '') || (parent ? nameGivenBy(parent, '') : '');
  return mode === 'infer' && (COMPONENT_OR_HOOK.test(name) || /^(?:memo|forwardRef)$/.test(wrapper));
}
