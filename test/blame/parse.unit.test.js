import { expect, test } from 'vitest';
import { parseStack } from '../../src/blame/parse.ts';
import { framesOf } from '../../src/core/values/stack-text.ts';
import { fc, holds } from '../support/property.js';

const brief = (stack) =>
  parseStack(stack).map((frame) =>
    frame.url ? `${frame.function}|${frame.url}|${frame.line}|${frame.column}` : frame.function,
  );

test('reads V8, with its markers kept out of the file name', () => {
  const stack = `TypeError: no
    at new Cart (http://h/a (1).js:1:2)
    at Array.map (<anonymous>)
    at _createElementVNode.onClick._cache.<computed>._cache.<computed> (http://h/A.vue:1:2)
    at load (all) (http://h/a.js:1:2)
    at Object.go [as run] (http://h/@scope/[id].js?t=1:3:4)
    at eval (eval at go (http://h/a.js:5:6), <anonymous>:1:1)
    at async http://h/b.js:7:8
    at async Promise.all (index 0)
    at C:\\Users\\Åsa\\c.js:9:10`;
  expect(brief(stack)).toEqual([
    'Cart|http://h/a (1).js|1|2',
    'Array.map',
    'onClick|http://h/A.vue|1|2',
    'load (all)|http://h/a.js|1|2',
    'go|http://h/@scope/[id].js?t=1|3|4',
    'eval',
    '|http://h/b.js|7|8',
    'Promise.all',
    '|C:\\Users\\Åsa\\c.js|9|10',
  ]);
});

test('reads Firefox', () => {
  const stack = `outer/inner@http://h/@scope/a.js:1:2
outer/<@http://h/a.js:3:4
@http://h/a.js line 5 > eval:1:1
async*load@http://h/b.js:6:7
./node_modules/@x/y.js@http://h/main.js:8:9
`;
  expect(brief(stack)).toEqual([
    'inner|http://h/@scope/a.js|1|2',
    '|http://h/a.js|3|4',
    '',
    'load|http://h/b.js|6|7',
    './node_modules/@x/y.js|http://h/main.js|8|9',
  ]);
});

test('reads WebKit', () => {
  const stack = 'map@[native code]\nrun@\nhttp://h/@scope/a.js:1:2\nglobal code@http://h/b.js:3:4';
  expect(brief(stack)).toEqual(['map', 'run', '|http://h/@scope/a.js|1|2', '|http://h/b.js|3|4']);
});

test('eval code that runs by itself is placed where eval was called', () => {
  expect(brief('    at eval (eval at go (http://h/a.js:5:6), <anonymous>:1:1)').at(-1)).toBe('|http://h/a.js|5|6');
  expect(brief('@http://h/a.js line 5 > eval:1:1').at(-1)).toBe('|http://h/a.js|5|1');
});

test.each([
  ['    at load (async http://h/a.js:1:2)', 'load|http://h/a.js|1|2', true],
  ['    at null.<anonymous> (async file:///a.js:1:2)', '|file:///a.js|1|2', true],
  ['    at async load (http://h/a.js:1:2)', 'load|http://h/a.js|1|2', true],
  ['    at async Promise.any (index 12)', 'Promise.any', true],
  ['    at load(http://h/(shop)/a (1).js:1:2)', 'load|http://h/(shop)/a (1).js|1|2', false],
  ['    at load(/srv/a.js:1:2)', 'load|/srv/a.js|1|2', false],
  ['    at load (/srv/(shop)/a.js:1:2)', 'load|/srv/(shop)/a.js|1|2', false],
  ['    at Array.forEach (native)', 'Array.forEach', false],
  ['promise callback*load@http://h/a.js:1:2', 'load|http://h/a.js|1|2', true],
  ['setTimeout handler*@http://h/a.js:1:2', '|http://h/a.js|1|2', true],
  ['EventListener.handleEvent*outer/load@http://h/a.js:1:2', 'load|http://h/a.js|1|2', true],
  ['next@self-hosted:1154:9', 'next', false],
  ['async load@http://h/a.js:1:2', 'load|http://h/a.js|1|2', true],
  ['http://h/a*.js:1:2', '|http://h/a*.js|1|2', false],
])('reads %j', (line, expected, isAsync) => {
  expect(brief(line)).toEqual([expected]);
  expect(!!parseStack(line)[0].isAsync).toBe(isAsync);
});

test.each([
  ['    at sum.add (http://h/sum.wasm:wasm-function[4]:0x140)', 'sum.add'],
  ['    at wasm://wasm/f0d79f0e:wasm-function[4]:0x140', 'wasm-function[4]'],
  ['    at add (<anonymous>:wasm-function[4]:27)', 'add'],
  ['sum.add@http://h/sum.wasm:wasm-function[4]:0x140', 'sum.add'],
  ['@http://h/a.js line 5 > WebAssembly.instantiate:wasm-function[4]:0x140', 'wasm-function[4]'],
  ['<?>.wasm-function[4]@[wasm code]', '<?>.wasm-function[4]'],
  ['add@<?>:wasm-function[4]', 'add'],
])('the WebAssembly frame %j has a name, and no place for a map to move', (line, name) => {
  expect(parseStack(line)).toEqual([{ function: name, url: '', line: 0, column: 0, isEval: false }]);
});

test.each([
  ['    at f (eval at g (eval at go (http://h/a.js:5:6)), <anonymous>:1:1)', '|http://h/a.js|5|6'],
  ['    at f (eval at g (eval at go (http://h/a.js:5:6), <anonymous>:2:2), <anonymous>:1:1)', '|http://h/a.js|5|6'],
  ['f@http://h/a.js line 5 > eval line 2 > Function:1:1', '|http://h/a.js|5|1'],
])('nested eval in %j is placed at the outermost call', (line, origin) => {
  expect(brief(line)).toEqual(['f', origin]);
});

const segment = fc.string({ unit: fc.constantFrom(...'ab9 ()[]@é漢-_.~'), minLength: 1, maxLength: 8 });
const frame = fc.record({
  function: fc.stringMatching(/^[a-z_$]{0,6}$/),
  url: fc.array(segment, { maxLength: 4 }).map((parts) => `http://localhost:5173/${parts.join('/')}.js`),
  line: fc.integer({ min: 1, max: 1e7 }),
  column: fc.integer({ min: 1, max: 1e7 }),
});
const location = ({ url, line, column }) => `${url}:${line}:${column}`;
const inV8 = (frame) => `    at ${frame.function ? `${frame.function} (${location(frame)})` : location(frame)}`;
const inGecko = (frame) => `${frame.function}@${location(frame)}`;

test.each([inV8, inGecko])('any path survives exactly: %o', (print) => {
  holds(fc.array(frame, { maxLength: 6 }), (frames) => {
    expect(parseStack(frames.map(print).join('\n'))).toMatchObject(frames.map((frame) => ({ ...frame })));
  });
});

test('no line of a message becomes a frame', () => {
  holds(fc.array(fc.oneof(fc.string(), frame.map(inV8), frame.map(inGecko))), frame, (lines, real) => {
    const message = lines.join('\n');
    const stack = `Error${message && `: ${message}`}\n${inV8(real)}`;
    expect(parseStack(framesOf({ message, stack }))).toMatchObject([{ ...real }]);
  });
});

test('nor does it when the message was changed after the error was made', () => {
  const message = 'first\n    at fake (http://h/fake.js:9:9)';
  expect(
    brief(framesOf({ message: `Saving: ${message}`, stack: `Error: ${message}\n    at real (http://h/a.js:1:2)` })),
  ).toEqual(['real|http://h/a.js|1|2']);
});

test('any text at all parses to sound frames', () => {
  holds(
    fc.string({ unit: fc.constantFrom('    at ', '@', ':', '1', '(', ')', ' ', '\n', 'eval at ', 'x', '://') }),
    (text) => {
      for (const { line, column } of parseStack(text)) expect(Number.isInteger(line + column)).toBe(true);
    },
  );
});

// Quadratic work on these would not end within the test's limit.
test.each(['f', ':1', '@', ' (', '/<', ' ', './', '@a'])('gets through a megabyte of %j', (unit) => {
  const noise = unit.repeat(1e6 / unit.length);
  for (const stack of [`    at ${noise}\n    at f (http://h/a.js:1:2)`, `${noise}@${noise}:1\nf@http://h/a.js:1:2`]) {
    expect(brief(stack).at(-1)).toBe('f|http://h/a.js|1|2');
  }
});
