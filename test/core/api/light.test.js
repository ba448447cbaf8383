import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lineOf, ROOT } from '../../support/site.js';
import { inChromium, inEachEngine, projectOf } from '../../support/suite.js';
import { bundle } from '../../support/toolchains.js';

const FORMS = `import * as C from 'carp-overlay';
export function complain(how: string, ...args: unknown[]) {
  const result = { carp: C.carp, cluck: C.cluck, croak: C.croak, confess: C.confess, shortmess: C.shortmess, longmess: C.longmess }[how](...args); // inner
  return [result];
}
function total(how: string, ..._rest: unknown[]) {
  return [...complain(how, 'too few items')]; // total
}
export const tracedTotal = C.traced(total);`;
const FIELDS = `import { complain } from './forms';
export function viaFields() {
  return [...complain('carp', 'x')]; // fields
}`;
const MAIN = `import { complain, tracedTotal as total } from './forms';
import { viaFields } from './fields';
function checkout(...args: [string]) {
  return [...complain(...args)]; // caller
}
const sum = (...args: [string]) => [...total(...args)]; // sum
const trusted = () => [...viaFields()]; // trusted
Object.assign(window, { checkout, sum, trusted });`;

const INNER = { file: 'forms.ts', line: lineOf(FORMS, '// inner') };
const CALLER = { file: 'main.ts', line: lineOf(MAIN, '// caller') };
const alias = { 'carp-overlay': join(ROOT, 'dist/module/index.js') };
const build = (files) => bundle(projectOf(files), { minify: true, alias });
const SPY = '<script>window.heard = []; console.warn = (...args) => heard.push(args.join(" "));</script>';

inEachEngine(({ open, app }) => {
  /** A library that imports the functions, in one minified bundle with its caller, on a page with the script tag. */
  const openShop = async (files = {}) =>
    open(
      { ...(await build({ 'main.ts': MAIN, 'forms.ts': FORMS, 'fields.ts': FIELDS })), ...files },
      { before: SPY, body: '<script src="/out/main.js"></script>' },
    );

  test.each([
    ['carp', 'warning', CALLER, { complainer: { ...INNER, function: 'complain' } }],
    ['cluck', 'warning', INNER, { backtrace: true }],
    ['croak', 'fatal', CALLER, { complainer: INNER }],
    ['confess', 'fatal', INNER, { backtrace: true }],
  ])('%s makes one %s', async (how, level, blame, more) => {
    const page = await openShop();
    await page.run((how) => void setTimeout(checkout, 0, how, 'too few', 3), how);
    const reports = await page.reports(1);
    expect(reports).toMatchObject([{ level, message: 'too few 3', count: 1, blame, ...more }]);
    expect(reports[0].frames[0]).toMatchObject(INNER);
    expect(await page.run(() => heard)).toEqual(level === 'warning' ? ['too few 3'] : []);
  });

  test('packages, trusts and verbose hold inside the bundle', async () => {
    const page = await openShop();
    const blameWith = async (options) => {
      await page.run((options) => Carp.clear(Carp.configure(options)), options);
      await page.run(() => void setTimeout(trusted));
      const [{ blame, frames }] = await page.reports(1);
      return [blame.file, frames[1].why];
    };
    expect(await blameWith({})).toEqual(['fields.ts', 'the first call into forms.ts from outside']);
    expect(await blameWith({ packages: { forms: 'forms' }, trusts: { forms: ['fields.ts'] } })).toEqual([
      'main.ts',
      'trusted by forms',
    ]);
    expect(await blameWith({ packages: { forms: ['forms', 'fields'] } })).toEqual(['main.ts', 'same package: forms']);
    expect(await blameWith({ verbose: true })).toEqual(['forms.ts', undefined]);
  });

  test('shortmess and longmess give the texts, and report nothing', async () => {
    const page = await openShop();
    expect(await page.run(() => checkout('shortmess', 'too few')[0])).toBe(`too few at main.ts line ${CALLER.line}.\n`);
    expect(await page.run(() => checkout('shortmess', 'as it is\n')[0])).toBe('as it is\n');
    const long = await page.run(() => sum('longmess', 'x'.repeat(70), 2, { a: [1] }, null, 5, 6, 7, 8)[0]);
    expect(long.split('\n').slice(0, 3)).toEqual([
      `too few items at forms.ts line ${INNER.line}.`,
      `\tcomplain() called at forms.ts line ${lineOf(FORMS, '// total')}`,
      `\ttotal("longmess", "${'x'.repeat(61)}"..., 2, {a: [1]}, null, 5, 6, 7, ...) called at main.ts line ${lineOf(MAIN, '// sum')}`,
    ]);
    expect([await page.reports(), await page.run(() => heard)]).toEqual([[], []]);
  });

  test('a croak that is caught is not reported and fetches nothing, and an Error is thrown unchanged', async () => {
    const page = await openShop();
    const caught = await page.run(() => {
      const mine = Object.freeze(new TypeError('mine'));
      return ['text', mine].map((given) => {
        try {
          return checkout('croak', given);
        } catch (error) {
          return [error instanceof Error, error === mine, error.message];
        }
      });
    });
    expect(caught).toEqual([
      [true, false, 'text'],
      [true, true, 'mine'],
    ]);
    expect(await page.reports()).toEqual([]);
    expect(page.site.requests).not.toContain('/out/main.js.map');
  });

  test('with no reporter they simply warn or throw', async () => {
    const page = await openShop({ '/': `${SPY}<script src="/out/main.js"></script>` });
    await page.run(() => checkout('carp', 'plain'));
    await expect(page.run(() => checkout('croak', 'thrown'))).rejects.toThrow('Error: thrown');
    expect(await page.run(() => checkout('shortmess', 'text')[0])).toMatch(/^text at .+ line \d+\.\n/);
    expect(await page.run(async () => [heard, await indexedDB.databases()])).toEqual([['plain'], []]);
  });

  test('traced keeps this, new and properties, and shows arguments on any uncaught error', async () => {
    const page = await app(`
      Carp.configure({ maxArgLen: 0, maxArgNums: 2 });
      const Pond = Carp.traced(class Pond { static kind = 'still'; constructor(depth) { this.depth = depth; } });
      const shop = { tax: 2, add: Carp.traced(function add(a, b) { return a.price + this.tax; }) };
      window.results = [new Pond(3).depth, Pond.kind, shop.add({ price: 1 }), shop.add.name, shop.add.length];
      shop.add(null, 'y'.repeat(99), 3);`);
    expect(await page.run(() => results)).toEqual([3, 'still', 3, 'add', 2]);
    expect((await page.reports(1))[0].frames).toMatchObject([
      { line: 4, args: `null, "${'y'.repeat(99)}", ...` },
      { line: 6 },
    ]);
  });

  test("an error never shows another call's arguments", async () => {
    const page = await app(`const fail = Carp.traced(function fail(n) { throw new Error('e' + n); });
      const errors = [];
      try { fail(1); } catch (error) { errors.push(error); }
      try { fail(2); } catch (error) { errors.push(error); }
      errors.forEach((error) => { Carp.report(error); });`);
    expect((await page.reports(2)).map((report) => report.blame.args)).toEqual([undefined, '2']);
  });

  test('capture() gives the reports of a task, and keeps them out of overlay, storage and console', async () => {
    const task = `async function task() {
      console.warn('a'); await new Promise((resolve) => setTimeout(resolve)); Carp.carp('b'); Promise.reject(new Error('c'));
    }`;
    const page = await app(task, { before: SPY });
    const expected = [{ message: 'a', blame: { line: 2 } }, { message: 'b' }, { message: 'c', level: 'fatal' }];
    expect(await page.run(() => Carp.capture(task))).toMatchObject(expected);
    await expect(page.run(() => Carp.capture(() => Carp.croak('own')))).rejects.toThrow('own');
    expect([await page.reports(), await page.run(() => [heard, $$('*').length])]).toEqual([[], [[], 0]]);
    await page.run(() => Carp.uninstall());
    expect(await page.run(() => Carp.capture(task))).toMatchObject(expected);
  });
});

inChromium(({ app }) => {
  test('maxEvalLen bounds the text of a traced eval', async () => {
    const page = await app(`Carp.configure({ maxEvalLen: 13 });\nCarp.traced(eval)("Carp.cluck('from eval'); 1");`);
    await page.reports(1);
    expect(await page.run(() => Carp.exportReports('json'))).toContain(JSON.stringify('"Carp.cluck"...'));
  });
});

test('a library that imports only the light functions pulls in no Preact, storage or map code', async () => {
  const files = await build({
    'main.ts': `import { carp, cluck, croak, confess, traced } from 'carp-overlay'; console.log(carp, cluck, croak, confess, traced);`,
  });
  expect(JSON.parse(files['/out/main.js.map']).sources.join('\n')).not.toMatch(
    /preact|idb-keyval|module\/(overlay|storage|maps\/(?!excerpt))/,
  );
  expect(files['/out/main.js'].length).toBeLessThan(8400);
});
