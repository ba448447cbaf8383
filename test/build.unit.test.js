import { expect, test } from 'vitest';
import { withArrows } from '../build/arrows.ts';

const inScript = (body) => `(() => { 'use strict'; ${body} })()`;
const passed = (body) => withArrows('script.js', inScript(body)).toString();
const run = (code) => new Function(`return ${code}`)();

test.each([
  ['a call of a later function', 'function a() { return b(); } function b() { return 1; } return a();'],
  ['a function that is declared after its call', 'const one = a(); function a() { return 1; } return one;'],
  [
    'a function that is declared in a loop',
    'const calls = []; for (const n of [1, 2]) { function a() { return n; } calls.push(() => a()); } return calls[0]();',
  ],
  ['this', 'function a() { return () => this.one; } return a.call({ one: 1 })();'],
  ['arguments', 'function a() { return arguments.length; } return a(0);'],
  ['new', 'function A() { return { one: 1 }; } return new A().one;'],
  ['a prototype', 'function A() {} A.prototype.one = 1; return Object.create(A.prototype).one;'],
  ['instanceof', 'function A() {} return {} instanceof A ? 0 : 1;'],
  ['extends', 'function A() {} return new (class extends A { one = 1; })().one;'],
  ['new.target', 'function a() { return new.target ? 0 : 1; } return a();'],
  ['a generator', 'function* a() { yield 1; } return a().next().value;'],
  ['an async function', 'async function a(b = 1) { return await b; } return a();'],
  ['a method', 'const a = () => 1; return { a() { return a(); } }.a();'],
])('a script with %s gives what it gave before', async (_name, body) => {
  expect(await run(passed(body))).toBe(1);
});

test('only the functions that run at the start are put in parentheses', () => {
  const code = passed(`function start() { guarded(() => hook()); listen(() => late()); }
    function late() {}
    const hook = () => {};
    ({ start }).start();`);
  expect(code).toContain('var start = (() =>{');
  expect(code).toContain('hook = (() => {});');
  expect(code).toContain('var late = () =>{};');
  expect(code).toContain('listen(() => late())');
});
