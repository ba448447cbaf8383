import { expect, test } from 'vitest';
import { inChromium, inEachEngine } from '../../support/suite.js';

const SPY =
  '<script>window.heard = []; for (const method of ["warn", "error", "log"]) console[method] = (...args) => heard.push(args);</script>';
const messages = async (page, count) => (await page.reports(count)).map((report) => report.message);

inEachEngine(({ app, open }) => {
  test('records warn and error, and the console gets the very same arguments', async () => {
    const page = await app(
      `window.given = { a: 1 };\nconsole.warn('w %o', given);\nconsole.error('e');\nconsole.log('l');`,
      { before: SPY },
    );
    expect(await page.reports(2)).toMatchObject([
      {
        level: 'warning',
        message: 'w {a: 1}',
        blame: { line: 2 },
        values: [{ label: 'Object', entries: [['a', '1']] }],
      },
      { level: 'error', message: 'e', blame: { line: 3 } },
    ]);
    expect(await page.run(() => [heard.length, heard[0][0], heard[0][1] === given])).toEqual([3, 'w %o', true]);
  });

  test('uses the stack of an Error that is a later argument', async () => {
    const page = await app(`const error = new TypeError('no');\n\nconsole.error('Saving failed:', error);`);
    expect(await page.reports(1)).toMatchObject([{ message: 'Saving failed: TypeError: no', blame: { line: 1 } }]);
  });

  test('an error made wholly inside a library is blamed on the line that logs or reports it', async () => {
    const page = await open(
      {
        '/node_modules/lib/index.js': `const fail = (text) => Promise.resolve().then(() => { throw new Error(text); });`,
        '/app.js': `fail('a').catch((error) => { console.error(error); });\nfail('b').catch((error) => { Carp.report(error); });`,
      },
      { body: '<script src="/node_modules/lib/index.js"></script>' },
    );
    expect((await page.reports(2)).map(({ blame }) => blame)).toMatchObject([
      { file: 'app.js', line: 1, via: 'console.error', why: 'the first frame of the app, logged by console.error' },
      { file: 'app.js', line: 2, via: 'report' },
    ]);
  });

  test("runs none of the app's getters or conversions but an error's message, and keeps no live reference", async () => {
    const page = await app(
      `window.ran = [];
      const spy = (name) => () => ran.push(name);
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      const loop = { toString: spy('toString'), toJSON: spy('toJSON'), valueOf: spy('valueOf'), state: 'before' };
      loop.self = loop;
      for (const key of ['lazy', 'name', Symbol.toStringTag]) Object.defineProperty(loop, key, { get: spy('getter'), enumerable: true });
      class Lazy extends Error { issues = ['too deep']; get message() { console.warn('in a getter'); return this.issues.join(); } }
      const lazy = new Lazy();
      ran.length = 0;
      console.warn('%s %d', loop, loop);
      console.warn(proxy, window, document.body, new Proxy({ a: 1 }, { get: spy('trap') }));
      Carp.report(lazy);
      loop.state = 'after';`,
      { before: SPY },
    );
    const [first, second, third] = await messages(page, 3);
    expect(first).toMatch(/state: "before", self: \[Circular\], lazy: \[Getter\].* NaN$/);
    expect(second).toBe('[Unreadable] [Window] <body> {a: 1}');
    expect(third).toBe('too deep');
    expect(await page.run(() => ran)).toEqual([]);
  });
});

inChromium(({ app, open }) => {
  test('formats as the console does', async () => {
    const page = await app(`
      console.warn('%s has %d of %f, 100%%', 'Ada', 3.9, '1.5');
      console.warn('%cstyled%c text', 'color: red', '');
      console.warn('%s and %s', 'one');
      console.warn('%s', 'one', 'two', 3, [4, 'five'], null, undefined);
      console.warn('50%% alone');
      console.warn(new Map([['a', new Set([1n])]]), new Date(0), /x/, Symbol('s'), function named() {});`);
    expect(await messages(page, 6)).toEqual([
      'Ada has 3 of 1.5, 100%',
      'styled text',
      'one and %s',
      'one two 3 [4, "five"] null undefined',
      '50%% alone',
      'Map {a: Set {0: 1n}} 1970-01-01T00:00:00.000Z /x/ Symbol(s) [Function named]',
    ]);
  });

  test('cuts at the limits, and marks the cut', async () => {
    const page = await app(
      `console.warn('ab'.repeat(2.5e6));
      console.warn({ a: { b: { c: { d: { e: 1 } } } } });
      console.warn(Array.from({ length: 1e5 }, (_, index) => index));
      console.warn({ a: 'x'.repeat(9000), b: 'y'.repeat(9000), c: 'z' });`,
      { before: SPY },
    );
    const [long, deep, wide, heavy] = await page.reports(4);
    expect(long.message).toMatch(/^(ab)+.{0,2}… \[cut\]$/);
    expect(long.message).toHaveLength(16_000);
    expect(deep.message).toBe('{a: {b: {c: {d: [Object]}}}}');
    expect(wide.message).toMatch(/48, 49, … \[cut\]\]$/);
    expect(JSON.stringify(heavy.values).length).toBeLessThan(16_200);
  });

  test('other wrappers, above and below, go on working through uninstall and install', async () => {
    const page = await app(
      `const below = console.warn;
      window.above = 0;
      console.warn = function (...args) { above++; below.apply(this, args); };
      console.warn('one');
      Carp.uninstall();
      console.warn('two');
      Carp.install();
      console.warn('three');`,
      { before: SPY },
    );
    expect(await page.reports(2)).toMatchObject([
      { message: 'one', count: 1 },
      { message: 'three', count: 1, blame: { line: 8 } },
    ]);
    expect(await page.run(() => [above, heard.flat()])).toEqual([3, ['one', 'two', 'three']]);
  });

  test('included twice, it makes one report and one native call', async () => {
    const page = await app(`console.warn('once');`, { before: SPY, head: '<script src="/carp.js?again"></script>' });
    expect(await page.reports(1)).toMatchObject([
      { count: 1, frames: expect.not.arrayContaining([expect.objectContaining({ file: 'carp.js' })]) },
    ]);
    expect(await page.run(() => [heard.length, document.querySelectorAll('carp-overlay').length])).toEqual([1, 1]);
  });

  test('watches the methods that the console option names', async () => {
    const page = await open(
      {},
      {
        attributes: 'data-console="log, assert"',
        body: `<script>console.warn('w'); console.log('l'); console.assert(true, 'a'); console.assert(false, 'b');</script>`,
      },
    );
    expect(await messages(page, 2)).toEqual(['l', 'Assertion failed: b']);
  });
});
