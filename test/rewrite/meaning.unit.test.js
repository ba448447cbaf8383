import swc from '@swc/core';
import esbuild from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { fc, holds } from '../support/property.js';
import { rewritten, startRuntime } from '../support/rewritten.js';

const AsyncFunction = (async () => {}).constructor;

/** All that a program logs, among the turns of the microtask queue, and how it ends. */
async function observe(code) {
  const seen = [];
  const log = (value) => {
    seen.push(value instanceof Error ? `${value.name}: ${value.message}` : value);
    return value;
  };
  const turns = (async () => {
    for (let turn = 0; turn < 60; turn++) log(`turn ${await turn}`);
  })();
  await new AsyncFunction('log', `'use strict';${code}`)(log).catch((error) => log(['threw', log(error)]));
  await turns;
  return seen;
}

const PROGRAMS = {
  'names and lengths': `function f(a, b = 1, ...c) { return a } const g = (a, { b }) => b, o = { m(x) { return x }, get p() { return 1 } };
    class K { constructor(a) { this.a = a } static s = () => 1 } for (const h of [f, g, o.m, K, K.s]) log([h.name, h.length])`,
  'this, arguments and new.target': `function F({ a }) { log([this?.a, arguments.length, new.target?.name]); return (() => arguments[1])() }
    log(F.call({ a: 1 }, {}, 2)); new F({}); class A { m() { return 1 } } class B extends A { constructor() { super(); log(this.m()) } m() { return super.m() + 1 } } new B()`,
  hoisting: `function f() { log(g()); log(v); var v = 1; return h(); function g() { return 'g' } function h() { return v } } log(f())`,
  'a function and a var of one name': `function f() { log(typeof g); var g = 1; function g() {} return g } log(f())`,
  'a function and a parameter of one name': `function f(g) { function g() {} return typeof g } log(f(1))`,
  'two functions of one name': `function f() { function g() { return 1 } function g() { return 2 } return g() } log(f())`,
  directives: `function f() { 'use strict'
    return 1 } log(f()); function g() { 'use client'; } g()`,
  'arrows in brackets': `const f = () => ({ a: 1 }), g = (a /* => */) /* => */ => // =>
    (a, 2), h = a => b => a + b, i = async a => await a; log([f(), g(1), h(1)(2), await i(3)])`,
  'no semicolons': `let a = 1
    new Error('x').message
    function* f() { yield
      [1].map(log)
      yield a++
      [2].map(log) }
    for (const value of f()) log(value)
    async function g() { for (let b = await 1; b < 2; b++) log(b); const c = await a++
      [3].map(log) }
    await g()`,
  sequences: `async function f() { log(await (1, 2)); throw 3, 4 } await f().catch(log); try { throw (5, 6) } catch (e) { log(e) }`,
  'tight code': `async function*f(){yield*[1];yield[2];throw"a"}async function g(){return await[3]}log(await g());for await(const v of f())log(v)`,
  'new in new': `class XError extends Error {} log(new new XError().constructor('b') instanceof XError)`,
  'the thrown value': `const e = Object.freeze({}); function f() { throw e } try { f() } catch (caught) { log(caught === e) }`,
  "the engine's messages": `async function f(p) { const { data } = await p } async function g(p) { (await p).go() }
    await f().catch(log); await g({}).catch(log); ((a) => a.b.c)({})`,
  'messages that quote code': `const state = {}, password = 'a';
    for (const f of [() => [...state.tokens], () => Math.max(...state.cookies), () => (password + 'a').x(), () => [password].x(),
      () => state['a' + password](), () => new Error().x(), () => { const [a] = state.token }, () => { for (const a of new Error()); }])
      try { f() } catch (error) { log(error) }`,
  'secrets that are handed on': `const session = { token: 'lemon tree', getToken() { return this.token } }, none = null, { token: raw } = session
    const token = await session.getToken(), password = () => 1
    log([raw, none?.token.trim(), none?.getToken(), { token, a: session.token ?? 1 }, password.name, log(raw + token)])`,
  'finally and generators': `function* f() { try { yield 1 } finally { log('end') } } const i = f(); i.next(); log(i.return(2));
    function g() { try { throw 1 } catch { return 2 } finally { log(3) } } log(g())`,
  'a catch that is no promise': `const schema = { catch: (f) => f, then: 1 }; const f = (a, b) => 1;
    log([schema.catch(7), schema.catch(f).name, schema.catch(f).length, schema.catch(...[8])])`,
  'a catch that goes by identity': `const all = new Set(), bus = { catch: (f) => all.add(f) }, f = () => 1; bus.catch(f); log(all.has(f))`,
  'steps and returns': `const schema = { parse(a) { throw a }, parseAsync: async (a) => log(a) };
    await Promise.resolve(1).then(schema.parse).catch(log); log(await (async () => schema.parseAsync(2))())`,
  combinators: `const bad = () => Promise.reject(new Error('no')); log(await Promise.allSettled([bad(), 1]).then((all) => all.length));
    log(await Promise.race([1, bad()])); log(await Promise.any(new Set([bad(), 2]))); await Promise.all([bad(), bad()])`,
  'an overflow': `const f = (n) => 1 + f(n + 1); try { f(0) } catch (error) { log(error) }`,
  'early exits': `function f(a) { if (a) return
    [1].map(log); for (const b of [1]) { let a = 2; try { return a } finally { log(a) } } } log([f(1), f(0)])`,
};

/** Statements that call the functions before them, in every way that a call can end. */
function programs() {
  const KINDS = ['function', 'arrow', 'method', 'async', 'generator', 'async generator'];
  const PARAMETERS = ['a', 'a = log(9)', '{ length: a }', '...a', 'a, b'];
  const { block } = fc.letrec((tie) => ({
    block: fc.array(tie('statement'), { maxLength: 3 }).map((lines) => lines.join('\n')),
    value: fc.constantFrom('a', 'CALL', 'WAIT', '(a = 5)', 'log(a)', 'a.b.c', 'new TypeError("t")', '(() => a)()'),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(fc.constantFrom('log(#)', 'return #', 'throw #', 'v = #', 'var w = #;'), tie('value'))
        .map(([form, value]) => form.replace('#', value)),
      fc.constantFrom(
        'log(typeof hoisted)',
        'log(typeof w)',
        'Promise.reject(a).catch(log)',
        'Promise.resolve(1).then(log, log)',
      ),
      fc
        .tuple(tie('block'), fc.constantFrom('(e) { log(e)', '{', '({ message }) { log(message)'), tie('block'))
        .map(([a, clause, b]) => `try { ${a} } catch ${clause}\n${b} }`),
      fc.tuple(tie('block'), tie('block')).map(([a, b]) => `try { ${a} } finally { ${b} }`),
      tie('block').map((body) => `LOOP (const item of [1, 2]) { ${body} }`),
    ),
  }));
  const part = fc.tuple(fc.constantFrom(...KINDS), fc.constantFrom(...PARAMETERS), block, fc.boolean());
  const define = ([kind, parameters, statements, hoists], index) => {
    const isAsync = kind.startsWith('async');
    const call = index ? `run(f${index - 1})` : '0';
    const wait = kind.endsWith('generator') ? `(yield ${call})` : isAsync ? `(await ${call})` : call;
    const text = statements
      .replaceAll('CALL', call)
      .replaceAll('WAIT', wait)
      .replaceAll('LOOP', isAsync ? 'for await' : 'for');
    const body = `{ ${text}\n${hoists ? 'function hoisted() { return a }' : ''} }`;
    if (kind === 'arrow') return `const f${index} = (${parameters}) => ${body};`;
    if (kind === 'method') return `const f${index} = { m(${parameters}) ${body} }.m;`;
    return `${isAsync ? 'async ' : ''}function${kind.endsWith('generator') ? '*' : ''} f${index}(${parameters}) ${body}`;
  };
  const RUN = `let v; function run(f) { const result = f('ab');
    if (result?.[Symbol.asyncIterator]) return (async () => { for await (const item of result) log(item); })().catch(log);
    result?.catch?.(log); return result?.next ? [...result] : result; }`;
  return fc
    .array(part, { minLength: 1, maxLength: 4 })
    .map((parts) => `${RUN}\n${parts.map(define).join('\n')}\nlog(await run(f${parts.length - 1}));`);
}

const TOOLS = {
  esbuild: (code, loader = 'js') => esbuild.transformSync(code, { loader, jsxFactory: 'h' }).code,
  'esbuild without spaces': (code, loader = 'js') =>
    esbuild.transformSync(code, { loader, jsxFactory: 'h', minifyWhitespace: true }).code,
  SWC: (code) =>
    swc.transformSync(code, {
      jsc: { parser: { syntax: 'typescript', tsx: true }, target: 'es2018', transform: { react: { pragma: 'h' } } },
    }).code,
};
/** The last statement of `module` makes `main`, which is returned. */
const mainOf = (module) => new Function('h', `${module}\nreturn main;`)((...parts) => parts);
const moduleOf = (body) => `'use strict'; const main = async (log) => {\n${body}\n};`;
const observeMain = (text) => observe(`return (${text})(log)`);

describe.each(['without', 'with'])('%s the runtime', (which) => {
  const start = () => which === 'with' && startRuntime();
  const withoutTurns = (seen) => seen.filter((item) => !/^turn/.test(item));

  test.each(Object.entries(PROGRAMS))('%s stay as they are', async (_name, code) => {
    start();
    const expected = await observeMain(mainOf(moduleOf(code)));
    expect(withoutTurns(expected)).not.toEqual([]);
    expect(await observe(`${rewritten(moduleOf(code))}return main(log);`)).toEqual(expected);
  });

  test('generated programs do the same, microtask for microtask', async () => {
    start();
    const property = fc.asyncProperty(programs(), async (code) => {
      expect(await observe(`${rewritten(moduleOf(code))}return main(log);`)).toEqual(
        await observeMain(mainOf(moduleOf(code))),
      );
    });
    await fc.assert(property, { seed: 1995, numRuns: 400 });
  });
});

test('in sloppy code, a function in a block still replaces an outer one of its name', () => {
  const code =
    'function f() { function g() { return 1 } { function g() { return 2 } } return g() } const main = () => f();';
  expect(mainOf(rewritten(code))()).toBe(2);
});

test.each([
  'for (const token of list) count += kind(token)',
  'import("./a.js").foo()',
  'localStorage.getItem(TOKEN_KEY)',
])('nothing is inserted into %s', (code) => expect(rewritten(code)).toBeUndefined());

test.each(['const globalThis = {}; f(() => 1)', `import globalThis from 'a'`])(
  'a file that hides the global is left alone: %s',
  (code) => expect(rewritten(code)).toBeUndefined(),
);

describe("a function's text", () => {
  beforeAll(startRuntime);
  const bodies = fc.oneof(fc.constantFrom(...Object.values(PROGRAMS)), programs());

  test('comes back byte for byte', () => {
    holds(bodies, (body) => expect(String(mainOf(rewritten(moduleOf(body))))).toBe(String(mainOf(moduleOf(body)))));
  });

  test.each([
    'a => b => a + b',
    'async()=>await"a"',
    'function*(){yield}',
    'class { static a = () => new Error; #b() { return } get c() { throw 1, 2 } }',
    '({ async *m({ a }, ...b) { "use client"\n a = 1 // end\n } }).m',
    '() => "\f" + "\v" + (() => 1)',
  ])('comes back for %s', (source) => {
    const module = `const main = ${source};`;
    expect(String(mainOf(rewritten(module)))).toBe(String(mainOf(module)));
  });

  test.each(Object.keys(TOOLS))('has nothing of the rewrite after %s, and does the same', async (tool) => {
    // esbuild reads `a++` and a bracket on the next line as one expression, and so changes the plain program.
    const printable = bodies.filter((body) => body !== PROGRAMS['no semicolons']);
    const property = fc.asyncProperty(printable, async (body) => {
      const text = String(mainOf(TOOLS[tool](rewritten(moduleOf(body)))));
      expect(text).not.toContain('__carp');
      // SWC's helpers are outside the function, and an engine's message quotes the code as it was printed.
      if (tool === 'SWC') return void new Function(text);
      expect(await observeMain(text)).toEqual(await observeMain(mainOf(TOOLS[tool](moduleOf(body)))));
    });
    await fc.assert(property, { seed: 1995, numRuns: 100 });
  });

  test("comes back for a getter of Svelte's props", () => {
    const module = `// svelte/internal/client
      const main = Object.getOwnPropertyDescriptor({ get a() { return h; } }, 'a').get;`;
    expect(String(mainOf(rewritten(module)))).toBe(String(mainOf(module)));
  });

  test('of the hook itself is native', () => {
    expect(String(Function.prototype.toString)).toBe('function toString() { [native code] }');
    expect(() => Function.prototype.toString.call({})).toThrow(TypeError);
  });
});

test.each(Object.keys(TOOLS))('TypeScript and JSX do the same after %s', async (tool) => {
  startRuntime();
  const source = `'use client';
    enum Size { Small }
    abstract class Base { abstract id(): number; constructor(protected name: string) {} }
    class Item extends Base { size = Size.Small; constructor(private n: number, name = 'a') { super(name); } id() { return this.n; } }
    function pick(a: string): string;
    function pick(this: void, a: any) { (a as any) += '!'; return a! satisfies string; }
    const make = <T,>(a: T): (() => T) => () => a;
    const Row = ({ item }: { item: Item }) => <li onClick={(): void => {}}>é {item.id()}</li>;
    const main = async () => JSON.stringify([new Item(1), pick('a'), make(2)(), Row({ item: new Item(3) }),
      await (Promise.reject(new Error('no') as Error) as Promise<never>).catch((error: Error) => error.message)]);`;
  const code = rewritten(source, '/app/row.tsx');
  expect(code).toMatch(/^'use client';/);
  expect(await mainOf(TOOLS[tool](code, 'tsx'))()).toBe(await mainOf(TOOLS[tool](source, 'tsx'))());
});

test('a function works when an import cycle calls it before its module has run', () => {
  startRuntime();
  const code = rewritten('function early(a) { try { throw new Error(a); } catch { return a; } }');
  expect(new Function(`return early(7);${code}`)()).toBe(7);
});

test.each([
  ['is too long', `f(() => 1);${' '.repeat(500_000)}`],
  ['has a syntax error', 'f(() => 1'],
  ['is rewritten already', rewritten('f(() => 1)')],
  ["has only Next's dynamic()", `const Chart = dynamic(() => import('./chart'))`],
])('a file that %s is left alone', (_how, code) => expect(rewritten(code)).toBeUndefined());
