/** The places where a secret loses its name, as in `decode(this.token)`. No argument or report could show it later. */
import type * as ES from 'estree';
import { keyRule, namesSecret } from '../../redact/keys.js';
import { bare, nameOf } from './syntax.js';

const isSecret = keyRule([]);

/** A ref or a field goes by its own name, as in `password.value`. */
function nameOfValue(node: ES.Node): string {
  if (node.type === 'ChainExpression') return nameOfValue(node.expression);
  if (node.type === 'MemberExpression' && nameOf(node) === 'value') return nameOfValue(node.object);
  return node.type === 'Identifier' || node.type === 'MemberExpression' ? nameOf(node) : '';
}

function isHandedOn(node: ES.Node, parent: ES.Node | undefined): boolean {
  if (parent?.type === 'CallExpression' || parent?.type === 'NewExpression') return bare(parent.callee) !== node;
  if (parent?.type === 'BinaryExpression') return parent.operator === '+';
  return /^(?:ArrayExpression|SpreadElement|TemplateLiteral)$/.test(parent?.type ?? '');
}

export function isSecretHandedOn(node: ES.Node, parent: ES.Node | undefined): boolean {
  const name = nameOfValue(node);
  return !!name && isHandedOn(node, parent) && namesSecret(name, isSecret);
}
