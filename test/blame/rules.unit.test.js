import { expect, test } from 'vitest';
import { judge } from '../../src/blame/rules.ts';
import { sampleFrame } from '../support/sample.js';
import chains from './perl-chains.json';

function verdict({ stack, library = [], wrappers = [], trusts = {}, carpLevel = 0, verbose = false }, byCaller) {
  const frames = stack.map((name, index) =>
    sampleFrame({
      package: name,
      line: name === 'native' ? 0 : index + 1,
      library: library.includes(name),
      wrapper: wrappers.includes(name),
    }),
  );
  return judge(frames, byCaller, { trusts, carpLevel, verbose });
}

test.each([
  ['carp', true],
  ['cluck', false],
])("%s blames the frame that Perl's Carp does, on all 300 chains", (name, byCaller) => {
  expect(chains).toHaveLength(300);
  expect(chains.map((chain) => verdict(chain, byCaller).blame.line - 1)).toEqual(chains.map((chain) => chain[name]));
});

test('gives a reason for each frame up to the blamed one', () => {
  const chain = {
    stack: ['forms', 'forms', 'fields', 'vue', 'shop', 'main'],
    library: ['vue'],
    trusts: { forms: ['fields'] },
  };
  expect(verdict(chain, true).frames.map((frame) => frame.why)).toEqual([
    'the function that complained',
    'same package: forms',
    'trusted by forms',
    'library: vue',
    'the first call into vue from outside',
    undefined,
  ]);
});

test('a built-in between two frames of one package is no call from outside', () => {
  expect(verdict({ stack: ['forms', 'native', 'forms', 'shop'], library: ['native'] }, true).blame.package).toBe(
    'shop',
  );
});

test('says so when no frame of the app was on the stack', () => {
  expect(verdict({ stack: ['vue', 'vue'], library: ['vue'] }, false).blame).toMatchObject({
    line: 1,
    why: 'no frame of the app was on the stack',
  });
});

test('the caller rule falls back to a backtrace, as it does when verbose', () => {
  expect(verdict({ stack: ['shop', 'shop'] }, true)).toMatchObject({ blame: { line: 1 }, backtrace: true });
  expect(verdict({ stack: ['forms', 'shop'], verbose: true }, true)).toMatchObject({
    blame: { line: 1 },
    backtrace: true,
  });
});

test('blames a frame even where carpLevel or wrappers pass over all', () => {
  expect(verdict({ stack: ['vue', 'shop'], library: ['vue'], carpLevel: 9 }, false).blame.package).toBe('shop');
  expect(verdict({ stack: ['log'], wrappers: ['log'] }, false).blame.package).toBe('log');
});

test('a package may be called "constructor"', () => {
  expect(verdict({ stack: ['constructor', 'toString'] }, true).blame.package).toBe('toString');
});
