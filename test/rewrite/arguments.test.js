import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { expect, test } from 'vitest';
import { inChromium, inEachEngine } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';

/** The arguments of each frame that has some, innermost first. */
const argsOf = ({ frames }) => frames.flatMap(({ args }) => args || []);

const KINDS = `import { attempt, fail } from 'quiet';
function declared(date, n) { return date.no.such; }
const arrow = (a) => declared(a, 7);
const shop = { method(id) { id = 'changed'; return arrow('7'); } };
class Order { constructor(lines) { shop.method(3); } }
async function load(id) { await 0; return id.no.such; }
async function early(id) { id.no.such; }
async function save(form) { await early(form.id); }
function* rows(table) { yield 1; table.no.such; }
async function* pages(url) { yield await 1; console.warn('last page'); }
function patterns({ user: { name }, size = 10 }, [first], ...rest) { throw new Error('patterns'); }
function warns(level) { console.warn('low'); }
async function warnsLater(sku) { await 0; warns(sku + 1); await new Promise(() => {}); }
function rejects(why) { return Promise.reject(new Error('refused')); }
function inner(code) { throw new Error('inner'); }
function wraps(step) { try { inner(5); } catch (cause) { throw new Error('outer', { cause }); } }
const ship = Carp.traced(function ship(country) { Carp.cluck('no carrier'); });
window.cases = {
  calls: () => new Order([1, 2]),
  async: () => void load(1),
  beforeAwait: () => void save({ id: 4 }),
  generator: () => [...rows('people')],
  asyncGenerator() { const all = pages('/list'); all.next(); all.next(); },
  patterns: () => patterns({ user: { name: 'Ada' }, sise: 3 }, [1, 2], true, null),
  warning: () => warns(2),
  waitingWarning: () => void warnsLater(8),
  rejection: () => void rejects('stock'),
  library: () => ((limit) => fail())(9),
  cluck: () => ((n) => Carp.cluck('hm'))(1),
  confess: () => ((n) => Carp.confess('no'))(2),
  text: () => ((n) => { throw 'plain'; })(3),
  cause: () => wraps('pay'),
  traced: () => ship('Atlantis'),
};`;

const EXPECTED = {
  calls: ['date: "7", n: 7', 'a: "7"', 'id: 3', 'lines: [1, 2]'],
  async: ['id: 1'],
  beforeAwait: ['id: 4', 'form: {id: 4}'],
  generator: ['table: "people"'],
  asyncGenerator: ['url: "/list"'],
  patterns: ['name: "Ada", size: 10, first: 1, rest: [true, null], ...{sise: 3}'],
  warning: ['level: 2'],
  waitingWarning: ['level: 9', 'sku: 8'],
  rejection: ['why: "stock"'],
  library: ['limit: 9'],
  cluck: ['n: 1'],
  confess: ['n: 2'],
  text: ['n: 3'],
  cause: ['step: "pay"'],
  traced: ['"Atlantis"'],
};

const CROWDS = `function down(n) { if (n === 0) throw new Error('bottom'); down(n - 1); }
function warnDown(n) { if (n === 2) console.warn('half way'); if (n) warnDown(n - 1); }
async function asyncDown(n) { await 0; if (n === 0) throw new Error('bottom'); await asyncDown(n - 1); }
function made(n) { if (n === 0) return new Error('made'); const error = made(n - 1); if (n === 2) throw error; return error; }
function endless(n) { endless(n + 1); }
const ticks = async (count) => { while (count--) await 0; };
async function job(id) { await ticks((id * 7) % 5); if (id % 2) throw new Error('job ' + id); console.warn('job ' + id); await 0; }
async function stream(id) { for await (const part of [1, 2]) if (part === 2) console.warn('stream ' + id); }
function check(item) { throw new Error('item ' + item.id); }
let pending;
function deferred(id) { if (pending) throw pending; pending = new Error('deferred'); }
const CONSTANT = new Error('constant');
function constant(id) { throw CONSTANT; }
const range = (count) => Array.from({ length: count }, (_, index) => index);
window.cases = {
  recursion: () => down(3),
  deepRecursion: () => down(300),
  warningInRecursion: () => warnDown(4),
  asyncRecursion: () => void asyncDown(2),
  returned: () => made(3),
  overflow: () => endless(0),
  inFlight() { for (const id of range(30)) job(id); },
  async awaitsAll() { await Promise.all([asyncDown(0)]); },
  streams() { for (const id of range(5)) stream(id); },
  loggedLater() {
    const errors = [];
    const item = { id: 0 };
    for (; item.id < 4; item.id++) try { check(item); } catch (error) { errors.push(error); }
    setTimeout(() => { for (const error of errors.reverse()) console.error(error); });
  },
  twice() {
    const loop = () => { for (let id = 0; id < 75; id++) try { check({ id: 'same' }); } catch (error) { console.error(error); } };
    const round = () => new Promise((done) => setTimeout(() => done(loop()), 50));
    window.busy = round().then(round);
  },
  inFinally: () => ((n) => { try { return n; } finally { console.warn('late'); } })(6),
  inDefault() { const walk = (n, { depth } = {}) => walk(n + 1, null); walk(0); },
  curried: () => void ((client) => async ({ request }) => request.no.such)(1)({ request: 2 }),
  deferred() { for (const id of [1, 2]) deferred(id); },
  constant() { try { constant(1); } catch {} constant(2); },
};`;

const VALUES = `window.getterRuns = 0;
const fails = (...all) => { throw new Error('no'); };
function many(a, b, c, d) { fails(); }
function one(value) { fails(); }
function hash(text) { fails(); }
function login(email, password) { hash(password); }
function setPassword(value) { fails(); }
function renamed({ token: t }) { fails(); }
function setField(name, value) { fails(); }
window.cases = {
  many: () => many(1, '1', null, undefined),
  text: () => one('https://shop.example/' + 'x'.repeat(5e6) + '/17'),
  ending: () => one('https://shop.example/' + 'x'.repeat(90) + '/17'),
  record: () => one({ notes: 'n'.repeat(9000), lines: [{ a: 1 }], kind: 'order', id: 4711 }),
  getter: () => one({ get total() { return ++getterRuns; }, toString: () => getterRuns++ }),
  login: () => login('ada@example.com', 'correct horse'),
  setter: () => setPassword('tk81x72'),
  typed: () => one(document.body.appendChild(Object.assign(document.createElement('input'), { type: 'password', value: 'tk81x72' })).value),
  renamed: () => renamed({ token: 'tk81x72' }),
  field: () => setField('password', 'tk81x72'),
  nested: () => one({ headers: { Authorization: 'tk81x72' } }),
};`;

inEachEngine(({ engine, visit }) => {
  test('each kind of function and of trouble shows the arguments of its calls', async () => {
    const page = await openViteApp(visit, { 'main.js': KINDS });
    for (const [name, expected] of Object.entries(EXPECTED)) {
      const reports = await page.cause(name);
      expect.soft(reports.map(argsOf), name).toEqual([expected]);
      expect.soft(reports[0].frames.filter((frame) => frame.library && frame.args)).toEqual([]);
    }
    const [{ causes }] = await page.cause('cause');
    expect(argsOf(causes[0])).toEqual(['code: 5', 'step: "pay"']);
  });

  test("a value is never another call's", async () => {
    const page = await openViteApp(visit, { 'main.js': CROWDS });
    const only = async (name) => argsOf((await page.cause(name))[0]);
    const counting = (from, count) => Array.from({ length: count }, (_, index) => `n: ${from + index}`);
    expect(await only('recursion')).toEqual(counting(0, 4));
    expect(await only('deepRecursion')).toEqual(counting(0, 100));
    expect(await only('warningInRecursion')).toEqual(counting(2, 3));
    expect(await only('returned')).toEqual(counting(0, 4));
    // Not every engine lists the calls that await.
    const awaited = await only('asyncRecursion');
    expect(awaited).toEqual(counting(0, engine === 'chromium' ? 3 : Math.max(1, awaited.length)));
    const [{ frames }] = await page.cause('awaitsAll');
    if (engine === 'chromium') expect(frames.at(-1).function).toContain('awaitsAll');
    expect(await only('overflow')).toEqual([]);
    expect(await only('twice')).toEqual(['item: {id: "same"}']);
    expect(await only('inFinally')).toEqual(['n: 6']);
    const [{ frames: walked }] = await page.cause('inDefault');
    expect(walked.slice(0, 2).map(({ args }) => args)).toEqual([undefined, 'n: 0, depth: undefined']);
    const [{ blame }] = await page.cause('curried');
    expect([blame.function.includes('carp'), blame.args]).toEqual([false, 'request: 2']);
    expect(await only('deferred')).toEqual(['id: 1']);
    expect(await only('constant')).toEqual([]);

    const pairs = async (name, count) =>
      (await page.cause(name, count)).map((report) => [report.message, report.blame.args]);
    const jobs = await pairs('inFlight', 30);
    expect(jobs).toEqual(jobs.map(([message]) => [message, message.replace('job', 'id:')]));
    // A loop that awaits by itself cannot say when it waits.
    expect((await pairs('streams', 5)).map(([, args]) => args)).toEqual(Array(5).fill(undefined));
    expect(await pairs('loggedLater', 4)).toEqual([3, 2, 1, 0].map((id) => [`item ${id}`, `item: {id: ${id}}`]));
  });
});

inChromium(({ visit }) => {
  test('values are bounded, telling, inert and redacted', async () => {
    const page = await openViteApp(visit, { 'main.js': VALUES }, { options: { maxArgNums: 3, maxArgLen: 40 } });
    const frameOf = async (name) => (await page.cause(name))[0].frames[1];
    expect((await frameOf('many')).args).toBe('a: 1, b: "1", c: null, ...');
    expect(JSON.stringify((await frameOf('text')).parameters).length).toBeLessThan(70);
    expect((await frameOf('ending')).args).toMatch(/^value: "https:\/\/shop.example\/x+…x+\/17"$/);
    const record = await frameOf('record');
    expect(record.args).toMatch(/^value: \{id: 4711, .{10,40}\}$/);
    expect(record.parameters[0][1].entries.slice(0, 1)).toEqual([['id', '4711']]);
    expect((await frameOf('getter')).args).toContain('total: [Getter]');
    expect(await page.run(() => getterRuns)).toBe(0);

    const [login] = await page.cause('login');
    expect(argsOf(login).slice(1)).toEqual(['text: "[redacted]"', 'email: "ada@example.com", password: [redacted]']);
    for (const name of ['setter', 'renamed', 'field', 'nested', 'typed']) {
      const { args, parameters } = await frameOf(name);
      expect.soft(args + JSON.stringify(parameters), name).toMatch(/^(?!.*tk81x72).*redacted/);
    }
  });

  test('showing a reactive argument subscribes no effect to it', async () => {
    const source = `import { createEffect, createRoot } from 'solid-js';
      import { createMutable } from 'solid-js/store';
      const form = createMutable({ json: '{', note: '' });
      function check({ form }) { try { JSON.parse(form.json); } catch { console.warn('not JSON'); } }
      window.runs = 0;
      window.cases = { edit() {
        createRoot(() => createEffect(() => check({ form }, runs++)));
        window.busy = Promise.resolve().then().then().then(() => Object.assign(form, { note: 'typed', extra: 1 }));
      } };`;
    const page = await openViteApp(visit, { 'main.js': source });
    expect((await page.cause('edit')).map(argsOf)).toEqual([[expect.stringMatching(/^form: \{.*json/)]]);
    expect(await page.run(() => runs)).toBe(1);
  });

  test("React's props", async () => {
    const source = `import { createRoot } from 'react-dom/client';
      function Price({ item, children }) { return <b>{item.price.toFixed(2)}</b>; }
      const Row = (props) => console.warn('row') ?? <i />;
      const draw = (element) => createRoot(document.createElement('div')).render(element);
      window.cases = { crash: () => draw(<Price item={{ id: 3 }} />), warning: () => draw(<Row index={2} />) };`;
    const page = await openViteApp(visit, { 'main.jsx': source }, { entry: 'main.jsx', plugins: [react()] });
    expect((await page.cause('crash')).map(argsOf)).toEqual([['item: {id: 3}, children: undefined']]);
    expect((await page.cause('warning')).map(argsOf)).toEqual([['props: {index: 2}']]);
  });

  test("a Vue file shows its props, and nothing of the compiler's", async () => {
    const files = {
      'Price.vue': `<script setup>\ndefineProps(['item']);\nconst euros = (price) => price.toFixed(2);\n</script>\n<template>{{ euros(item.price) }}</template>`,
      'main.js': `import { createApp } from 'vue'; import Price from './Price.vue';
        window.cases = { crash: () => createApp(Price, { item: { id: 3 } }).mount('#app') };`,
    };
    const page = await openViteApp(visit, files, { plugins: [vue()] });
    const reports = await page.cause('crash');
    expect(reports.map(argsOf)).toEqual([['price: undefined', 'props: {item: {id: 3}}']]);
    expect(reports[0].blame).toMatchObject({ file: 'Price.vue', line: 3 });
  });
});
