/** A pass between the two minifiers, for two things that neither does: it makes the script smaller and quicker to start. */
import type * as ES from 'estree';
import MagicString from 'magic-string';
import { parseSync } from 'vite';
import { forEachChild, isFunction, nameOf, placed } from '../src/rewrite/transform/syntax.ts';

type Node = ES.Node;

function allIn(node: Node, all: Node[] = []): Node[] {
  all.push(node);
  forEachChild(node, (child) => allIn(child, all));
  return all;
}

/** Follows the calls from the top level, by name. Of the callbacks, only that of `guarded` is known to run at once. */
function runAtStart(program: Node, nodes: Node[]): Set<Node> {
  const named = nodes.flatMap((node) => {
    const value = node.type === 'VariableDeclarator' ? node.init : node;
    return value && isFunction(value) && 'id' in node && node.id ? [{ name: nameOf(node.id), value }] : [];
  });
  const reached = new Set<Node>([program]);
  function visit(node: Node): void {
    if (node.type === 'CallExpression') {
      const name = nameOf(node.callee);
      const known = named.filter((other) => other.name === name).map(({ value }) => value);
      for (const called of [node.callee, ...known, name === 'guarded' ? node.arguments[0] : undefined])
        if (called && isFunction(called)) reached.add(called);
    }
    forEachChild(node, (child) => isFunction(child) || visit(child));
  }
  // A Set's iterator also visits what is added meanwhile.
  for (const node of reached) visit(node);
  return reached;
}

/** The name that `node` uses as a class, if any. */
function classIn(node: Node): string | undefined {
  if (node.type === 'NewExpression') return nameOf(node.callee);
  if (node.type === 'BinaryExpression' && node.operator === 'instanceof') return nameOf(node.right);
  if (node.type === 'MemberExpression' && nameOf(node) === 'prototype') return nameOf(node.object);
  return 'superClass' in node && node.superClass ? nameOf(node.superClass) : undefined;
}

/** The functions that a function's body declares before it runs anything, and that mean the same as arrow functions. */
function plainDeclarations({ body }: ES.BlockStatement): Node[] {
  const end = body.findIndex((node) => node.type !== 'FunctionDeclaration' && !('directive' in node && node.directive));
  const needsFunction = (node: Node): boolean =>
    node.type === 'ThisExpression' || node.type === 'MetaProperty' || nameOf(node) === 'arguments';
  return body
    .slice(0, end < 0 ? undefined : end)
    .filter((node) => node.type === 'FunctionDeclaration' && !node.generator && !allIn(node).some(needsFunction));
}

/**
 * Writes declared functions as arrow functions, which is shorter. It also puts those that run as the page starts in
 * parentheses: V8 then compiles them while the script downloads, and not on the main thread at their first call.
 */
export function withArrows(name: string, code: string): MagicString {
  const program = parseSync(name, code, { preserveParens: false }).program as ES.Program;
  const nodes = allIn(program);
  const early = runAtStart(program, nodes);
  const functions = nodes.filter(isFunction);
  const declared = new Set<Node>(
    functions.flatMap(({ body }) => (body.type === 'BlockStatement' ? plainDeclarations(body) : [])),
  );
  const classes = new Set(nodes.map(classIn));
  const text = new MagicString(code);
  for (const node of functions) {
    const [open, close] = early.has(node) ? '()' : ['', ''];
    if (declared.has(node) && node.type === 'FunctionDeclaration' && !classes.has(node.id.name)) {
      text.update(node.start, placed(node.id).end, `var ${node.id.name} = ${open}${node.async ? 'async' : ''}`);
      text.appendLeft(placed(node.body).start, '=>').prependLeft(node.end, `${close};`);
    } else if (node.type !== 'FunctionDeclaration') text.appendRight(node.start, open).prependLeft(node.end, close);
  }
  return text;
}
