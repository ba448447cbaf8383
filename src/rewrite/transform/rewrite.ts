/** Rewrites one module of the app, so that the runtime hears of its errors and can see its calls' arguments. */
import type * as ES from 'estree';
import type MagicString from 'magic-string';
import { createEdits } from './edits.js';
import { type Scope, scopeOf, wrapErrorSite } from './errors.js';
import { canWrap, kindOf, wrapFunction, wrapSuspension } from './functions.js';
import { wrapSecret } from './secrets.js';
import { bindingsOf, type FunctionNode, forEachChild, isFunction, nameOf, placed } from './syntax.js';

/** The added code could not reach the runtime past a variable of this name. */
function shadowsGlobal(node: ES.Node): boolean {
  const {
    id,
    local,
    param,
    params = [],
  } = node as Partial<Record<'id' | 'local' | 'param', ES.Pattern>> & {
    params?: ES.Pattern[];
  };
  let isShadowed = [id, local, param, ...params].some((pattern) =>
    bindingsOf(pattern ?? null).some(({ name }) => name === 'globalThis'),
  );
  forEachChild(node, (child) => (isShadowed ||= shadowsGlobal(child)));
  return isShadowed;
}

/** React Refresh ends each module with this, which would be a third of all that is added. */
function isHotUpdateCode(node: ES.Node, code: string): boolean {
  if (node.type === 'FunctionDeclaration') return nameOf(node.id).startsWith('$Refresh');
  return code.startsWith('if (import.meta.hot && !inWebWorker)', placed(node).start);
}

/** Gives nothing where the code is to stay as it is. */
export function rewrite(code: string, program: ES.Program): MagicString | undefined {
  if (code.includes('globalThis') && shadowsGlobal(program)) return undefined;
  const edits = createEdits(code);

  /** `suspending` is the function that `node` runs in, if that hands in its arguments before it waits. */
  function visit(
    node: ES.Node,
    parent: ES.Node | undefined,
    scope: Scope & { suspending?: FunctionNode | false },
  ): void {
    edits.enter(node);
    if (parent === program && isHotUpdateCode(node, code)) return;
    let inner = scope;
    let wrapping =
      wrapErrorSite(node, parent, scope) ??
      wrapSecret(node, parent) ??
      (scope.suspending && wrapSuspension(node, scope.suspending));
    if (isFunction(node)) {
      const kind = kindOf(node);
      wrapping = canWrap(node) && wrapFunction(node, kind, code);
      inner = { ...scopeOf(node, parent, scope), suspending: wrapping && kind === 'suspends' && node };
    }
    if (wrapping) edits.insert(wrapping.open);
    forEachChild(node, (child) => visit(child, node, inner));
    if (wrapping) edits.insert(wrapping.close);
    edits.leave(node, parent);
  }
  visit(program, undefined, {});
  // Vite adds to the first line later, and leaves that out of the map.
  if (!code.startsWith('#!')) edits.text.prepend('\n');
  return edits.text;
}
