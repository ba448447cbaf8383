/**
 * Decides what to insert where. A function is wrapped so that it can hand in its arguments. In outline:
 *
 *     function total(cart) {
 *       var at = clock;
 *       try { … return pass(sum, at !== clock && ['left', at, cart]); }
 *       catch (error) { send([error, 'failed', at, cart]); throw error; }
 *     }
 *
 * Each `await`, `yield` and end of a `finally` block has the same test as the `return`. A `finally` around the body
 * would be simpler, but takes four more slots in each frame, and so a fifth of the depth that a recursion can reach.
 */

import type * as ES from 'estree';
import { ARROW_END, type FunctionKind, type Step, TEXT_START } from '../contract.js';
import { type Scope, scopeOf, type Watched, watchedIn } from './errors.js';
import type { Forms, Signature } from './forms.js';
import { canWrap, isTimed, kindOf, nameGivenBy, noteKey, shownValues } from './functions.js';
import { type Insertion, marked } from './insertions.js';
import { createPlaces, NO_OWNER, type Place } from './places.js';
import { isQuoted } from './quoted.js';
import { type CompilationMode, mayBeCompiled } from './react-compiler.js';
import { type Aliases, aliasesIn, noteAliases, secretsIn } from './secrets.js';
import { plainGetterTest } from './svelte.js';
import {
  boundBy,
  type FunctionNode,
  forEachChild,
  isDirective,
  isFunction,
  isWrapper,
  nameOf,
  placed,
} from './syntax.js';

export interface Wrapped extends Signature {
  name: string;
  kind: FunctionKind;
  keys: string[];
  parameters: string[];
}

export interface Plan {
  insertions: Insertion[];
  places: Place[];
  functions: Wrapped[];
}

interface Context extends Scope {
  /** The function whose own body the node is in, if that function is wrapped. */
  owner?: Wrapped | undefined;
  /** All the wrapped functions around the node. */
  around: Wrapped[];
  /** How many `try` blocks of its function are around the node. */
  tries?: number;
  aliases: Aliases;
  /** The name that a function gets by standing here. */
  name: string;
  /** Whether an engine's message may quote the node. */
  isInQuote: boolean;
}

const ENDS_IN_SEMICOLON = /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration|PropertyDefinition)$/;

/** Next.js reads the argument of `dynamic()`, and must find it as it was written. */
const isLeftAlone = (node: ES.Node): boolean =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'dynamic';

/** Gives nothing if a variable hides `globalThis`, through which the inserted code reaches the runtime. */
export function plan(program: ES.Program, code: string, forms: Forms, mode?: CompilationMode): Plan | undefined {
  const insertions: Insertion[] = [];
  const places = createPlaces(code);
  const functions: Wrapped[] = [];
  const watched = new Map<ES.Node, Watched[]>();
  let hidesGlobal = false;
  const onlyGivesVariable = plainGetterTest(code);

  const insert = (offset: number, text: () => string): void =>
    void insertions.push({ offset, text: () => marked(text()) });

  /** Of `a, b`, only `b` is passed. */
  function pass(expression: ES.Node, close: () => string, visitInside: () => void, step?: Step): void {
    const { start, end } = placed(
      (expression.type === 'SequenceExpression' && expression.expressions.at(-1)) || expression,
    );
    insert(start, () => forms.open(step));
    visitInside();
    insert(end, close);
  }

  /** A node may be watched both as its parent's operand and for itself, as in `reject(new Error())`. */
  function watch(found: Watched): void {
    watched.set(found.expression, [...(watched.get(found.expression) ?? []), found]);
  }

  function contextOf(child: ES.Node, node: ES.Node, outer: Context): Context {
    // Most nodes are leaves, for which a context of their own would be wasted work.
    if ((child.type === 'Identifier' || child.type === 'Literal') && !watched.has(child)) return outer;
    const name = isFunction(node) ? '' : nameGivenBy(node, outer.name);
    const isInQuote = isQuoted(child, node, outer.isInQuote);
    return name === outer.name && isInQuote === outer.isInQuote ? outer : { ...outer, name, isInQuote };
  }

  function visitFunction(fn: FunctionNode, parent: ES.Node | undefined, outer: Context): void {
    const aliases = aliasesIn(fn, parent, outer.aliases);
    // A frame in a parameter's default belongs to a call whose body has not begun.
    const unwrapped = { ...scopeOf(fn, parent, outer), around: outer.around, aliases, name: '', isInQuote: false };
    secretsIn(fn, aliases).forEach(watch);
    for (const pattern of fn.params) visit(pattern, undefined, unwrapped);
    if (onlyGivesVariable(fn, parent)) insert(placed(fn.body).start + 1, () => '');
    else if (canWrap(fn)) wrap(fn, nameOf('id' in fn ? fn.id : null) || outer.name, unwrapped);
    else visit(fn.body, fn, unwrapped);
    // WebKit has a second frame for an async call, at the end of the function's first line.
    if (fn.async) places.mark(fn.end, NO_OWNER);
  }

  function wrap(fn: FunctionNode, name: string, outer: Context): void {
    const shown = shownValues(fn);
    const owner: Wrapped = {
      index: functions.length,
      name,
      kind: kindOf(fn),
      isTimed: isTimed(fn),
      parameters: shown.map(([name]) => name),
      values: shown.map(([, expression]) => expression),
      copied: [],
      keys: [],
    };
    functions.push(owner);
    const context = { ...outer, owner, around: [...outer.around, owner] };
    const body = placed(fn.body);
    if (body.type === 'BlockStatement') {
      const first = body.body.findIndex((statement) => !isDirective(statement));
      insert(first ? placed(body.body[first] as ES.Node).start : body.start + 1, () => forms.head(owner));
      forEachChild(body, (child) => visit(child, body, context));
      const mayFallOff = owner.isTimed && !/^(?:Return|Throw)Statement$/.test(body.body.at(-1)?.type ?? '');
      insert(body.end - 1, () => (mayFallOff ? forms.leaving(owner) : '') + forms.tail(owner));
      places.mark(body.end - 1, owner.index);
    } else {
      insert(body.start, () => `{${forms.head(owner)}return `);
      visitLeaving(body, fn, context);
      insertions.push({ offset: body.end, text: () => TEXT_START + forms.tail(owner) + ARROW_END });
    }
  }

  /** `operand` is what a call returns, awaits or yields. Engines quote the text around those keywords in messages. */
  function visitLeaving(operand: ES.Node, parent: ES.Node, context: Context): void {
    const { owner } = context;
    const visitOperand = (): void => visit(operand, parent, contextOf(operand, parent, context));
    if (owner?.isTimed) pass(operand, () => forms.closeLeaving(owner), visitOperand);
    else visitOperand();
  }

  function visitTry(node: ES.TryStatement, context: Context): void {
    const { block, handler, finalizer } = node;
    const { owner, tries = 0 } = context;
    if (handler) insert(placed(block).start, () => forms.tryHead(tries));
    visit(block, node, { ...context, tries: tries + 1 });
    if (handler) {
      insert(placed(block).end, () => forms.tryTail);
      visit(handler, node, context);
    }
    if (!finalizer) return;
    visit(finalizer, node, context);
    if (owner?.isTimed) insert(placed(finalizer).end - 1, () => forms.leaving(owner));
  }

  function visitChildren(node: ES.Node, parent: ES.Node | undefined, context: Context): void {
    const { owner } = context;
    if (isFunction(node)) visitFunction(node, parent, context);
    else if (node.type === 'TryStatement') visitTry(node, context);
    else if (node.type === 'ReturnStatement' || node.type === 'AwaitExpression' || node.type === 'YieldExpression') {
      const keywordEnd = placed(node).start + (node.type === 'ReturnStatement' ? 'return' : 'yield').length;
      if (node.argument) visitLeaving(node.argument, node, context);
      else if (owner?.isTimed) insert(keywordEnd, () => `${forms.open()}void 0${forms.closeLeaving(owner)}`);
    } else if (node.type !== 'Identifier' && node.type !== 'Literal') {
      const nearest = isWrapper(node) ? parent : node;
      forEachChild(node, (child) => visit(child, nearest, contextOf(child, node, context)));
    }
  }

  /** An argument is copied as the call begins only where its name may come to mean something else. */
  function noteBindings(node: ES.Node, { around }: Context): void {
    for (const { name } of boundBy(node)) {
      hidesGlobal ||= name === 'globalThis';
      for (const { values, copied } of around) if (values.includes(name) && !copied.includes(name)) copied.push(name);
    }
  }

  /** Code without semicolons must not run on from a bracket that was inserted at the end of a statement. */
  function endStatement(node: ES.Node, parent: ES.Node | undefined): void {
    const { end, type } = placed(node);
    if (insertions.at(-1)?.offset !== end || code[end - 1] === ';' || !ENDS_IN_SEMICOLON.test(type)) return;
    if (type !== 'VariableDeclaration' || !parent?.type.startsWith('For')) insert(end, () => ';');
  }

  /** Visits a node's children, inside a call of the runtime for each way in which the node is watched. */
  function visitWatched(
    node: ES.Node,
    parent: ES.Node | undefined,
    context: Context,
    [first, ...rest]: Watched[],
  ): void {
    if (first)
      pass(
        node,
        () => forms.close(first.step, first.owner),
        () => visitWatched(node, parent, context, rest),
        first.step,
      );
    else visitChildren(node, parent, context);
  }

  function visit(node: ES.Node, parent: ES.Node | undefined, context: Context): void {
    const index = context.owner?.index ?? NO_OWNER;
    // No frame points at a literal, and each place costs the bundler time.
    if (node.type !== 'Literal') places.mark(placed(node).start, index);
    if (isLeftAlone(node) || (mode && mayBeCompiled(node, parent, mode))) {
      markOnly(node, index);
      return;
    }
    // An engine may place a call at its bracket, as in `(() => {})()`.
    if (node.type === 'CallExpression' && node.callee.type !== 'Identifier' && node.callee.type !== 'MemberExpression')
      places.mark(placed(node.callee).end, index);
    // And a read of a call's result at its dot.
    if (node.type === 'MemberExpression' && node.object.type === 'CallExpression')
      places.mark(code.indexOf(node.computed ? '[' : '.', placed(node.object).end), index);
    noteBindings(node, context);
    if (node.type === 'MemberExpression') noteKey(node, context.around);
    const found = watchedIn(node, parent, context);
    if (found) watch(found);
    if (!isFunction(node)) secretsIn(node, context.aliases).forEach(watch);
    const steps = !context.isInQuote && watched.get(node);
    if (steps) visitWatched(node, parent, context, steps);
    else visitChildren(node, parent, context);
    if (node.type === 'VariableDeclarator') noteAliases(boundBy(node), context.aliases);
    endStatement(node, parent);
  }

  function markOnly(node: ES.Node, owner: number): void {
    places.mark(placed(node).start, owner);
    forEachChild(node, (child) => markOnly(child, isFunction(node) ? NO_OWNER : owner));
  }

  visit(program, undefined, { around: [], aliases: new Map(), name: '', isInQuote: false });
  return hidesGlobal ? undefined : { insertions, places: places.list(), functions };
}
