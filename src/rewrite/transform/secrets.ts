/** The places where a secret loses its name, as in `decode(this.token)`. No argument or report could show it later. */
import type * as ES from 'estree';
import { BARE_TOKEN, keyRule, namesSecret } from '../../redact/keys.js';
import { type Binding, bare, bindingsOf, type FunctionNode, nameOf } from './syntax.js';

/** A suspect may as well be a parser's token or an ordinary result, so the runtime goes by its looks. */
export type Secrecy = 'secret' | 'suspect';

/** The variables in scope that hold a secret under another name, as `raw` does after `const { token: raw } = session`. */
export type Aliases = Map<string, Secrecy>;

const MAX_NAMES = 5_000;
/** The name under which a secret is stored. */
const STORAGE_KEY = /(?:token|cookie|storage)_?key$/i;
const KEEPS_TEXT = /^(?:trim\w*|replace(?:All)?|slice|substring|normalize|to(?:String|LowerCase|UpperCase))$/;
/** A compiler must find its macros and hooks where they were written. */
const MACRO = /^(?:\$|use[A-Z]|require$)/;

const isSecret = keyRule([]);
const judged = new Map<string, boolean>();

/** Few names are a secret's, and the same ones come again and again. */
function byName(name: string): Secrecy | undefined {
  if (judged.size > MAX_NAMES) judged.clear();
  if (!judged.has(name)) judged.set(name, namesSecret(name, isSecret) && !STORAGE_KEY.test(name));
  return judged.get(name) ? 'secret' : undefined;
}

/** The expressions of which one gives `node` its value. */
function branchesOf(given: ES.Node): ES.Node[] {
  const node = bare(given);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(branchesOf);
  if (node.type !== 'LogicalExpression') return [node];
  return (node.operator === '&&' ? [node.right] : [node.left, node.right]).flatMap(branchesOf);
}

/** The parts of which a concatenation or a template makes its text. */
function partsOf(node: ES.Node): ES.Node[] {
  if (node.type === 'TemplateLiteral') return node.expressions;
  return node.type === 'BinaryExpression' && node.operator === '+' ? [node.left, node.right] : [];
}

const holdsSecret = (node: ES.Node, aliases: Aliases): boolean =>
  branchesOf(node).some(
    (branch) => secrecyOf(branch, aliases) || partsOf(branch).some((part) => holdsSecret(part, aliases)),
  );

function secrecyOfCall(call: ES.CallExpression, aliases: Aliases): Secrecy | undefined {
  const callee = bare(call.callee);
  const name = nameOf(callee);
  const [first] = call.arguments;
  if (MACRO.test(name)) return undefined;
  if (callee.type === 'MemberExpression' && KEEPS_TEXT.test(name)) return secrecyOf(callee.object, aliases);
  // `getCookie('theme')` goes by what it asks for, and `getToken()` by its own name.
  if (/^get(?:Item|Cookie|Header|Param)?$/.test(name))
    return first?.type === 'Literal' ? byName(nameOf(first)) : undefined;
  if (/^get[A-Z]/.test(name) && byName(name)) return 'secret';
  // What is made from a secret may be its hash or its encoding.
  return call.arguments.some((argument) => holdsSecret(argument, aliases)) ? 'suspect' : undefined;
}

function secrecyOf(given: ES.Node, aliases: Aliases): Secrecy | undefined {
  const node = bare(given);
  switch (node.type) {
    case 'Identifier':
      return aliases.get(node.name) ?? (BARE_TOKEN.test(node.name) ? undefined : byName(node.name));
    case 'MemberExpression': {
      const key = node.computed && node.property.type !== 'Literal' ? '' : nameOf(node.property);
      if (key !== 'value') return byName(key);
      // A ref or a field goes by its own name, as in `password.value`.
      return BARE_TOKEN.test(nameOf(node.object)) ? 'suspect' : secrecyOf(node.object, aliases);
    }
    case 'CallExpression':
      return secrecyOfCall(node, aliases);
    case 'ChainExpression':
      return secrecyOf(node.expression, aliases);
    case 'AwaitExpression':
      return secrecyOf(node.argument, aliases);
    default:
      return undefined;
  }
}

/** The children of `node` whose values go on without their names. */
function operandsOf(node: ES.Node): (ES.Node | null | undefined)[] {
  switch (node.type) {
    case 'CallExpression':
    case 'NewExpression':
      return node.arguments;
    case 'ArrayExpression':
      return node.elements;
    case 'ObjectExpression':
      return node.properties.map((field) => (field.type === 'Property' && !field.shorthand ? field.value : null));
    case 'VariableDeclarator':
      return [node.init];
    case 'AssignmentExpression':
      return [node.right];
    case 'ReturnStatement':
      return [node.argument];
    case 'ArrowFunctionExpression':
      return [node.body];
    default:
      return partsOf(node);
  }
}

/** A doubtful variable is watched once, where it gets a call's result or a literal, and not at each use. */
function fillsDoubtful(node: ES.Node, value: ES.Node): boolean {
  if (node.type !== 'VariableDeclarator' || !BARE_TOKEN.test(nameOf(node.id))) return false;
  return value.type === 'CallExpression' ? !MACRO.test(nameOf(value.callee)) : /^(?:Await|Literal)/.test(value.type);
}

/** The expressions in which `node` hands on a secret. */
export function secretsIn(node: ES.Node, aliases: Aliases): { expression: ES.Node; step: Secrecy }[] {
  const found = [];
  for (const operand of operandsOf(node))
    for (const expression of operand ? branchesOf(operand) : []) {
      const step = secrecyOf(expression, aliases) ?? (fillsDoubtful(node, expression) ? 'suspect' : undefined);
      if (step) found.push({ expression, step });
    }
  return found;
}

/** A variable that is declared anew hides an alias of its name, or becomes one. */
export function noteAliases(bindings: Binding[], aliases: Aliases): void {
  for (const { name, key } of bindings) {
    if (byName(key.replace(/.* /, ''))) aliases.set(name, 'secret');
    else aliases.delete(name);
  }
}

/** In `hash(password).then((digest) => …)`, the parameter is what the call would have given to an `await`. */
export function aliasesIn(fn: FunctionNode, parent: ES.Node | undefined, outer: Aliases): Aliases {
  const aliases = new Map(outer);
  for (const pattern of fn.params) noteAliases(bindingsOf(pattern), aliases);
  const callee = parent?.type === 'CallExpression' && parent.arguments[0] === fn && bare(parent.callee);
  const isStep = callee && callee.type === 'MemberExpression' && nameOf(callee) === 'then';
  const secrecy = isStep && secrecyOf(callee.object, outer);
  return secrecy ? aliases.set(nameOf(fn.params[0]), secrecy) : aliases;
}
