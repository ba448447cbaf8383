/** Other tools that wrap the same functions, loaded before Carp and after it. Both must go on working. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { API } from '../../support/api.js';
import { openBundled } from '../../support/app.js';
import { TESTS } from '../../support/site.js';
import { inEachEngine } from '../../support/suite.js';
import { withTool } from '../../support/tools.js';

/** Each starts its tool, and defines `isWorking()`. */
const TOOLS = {
  'zone.js': `import 'zone.js';
    window.isWorking = () => new Promise((resolve) => Zone.current.fork({ name: 'own' }).run(() => setTimeout(() => resolve(Zone.current.name === 'own'))));`,
  Sentry: `import { init } from '@sentry/browser';
    const heard = [];
    init({ dsn: 'http://key@127.0.0.1/1', beforeSend: (event) => { heard.push(event.exception.values[0].type); return null; }, transport: () => ({ send: async () => ({}), flush: async () => true }) });
    window.isWorking = () => heard.includes('AxiosError') && heard.includes('YAMLParseError');`,
  MSW: `import { http, HttpResponse } from 'msw';
    import { setupWorker } from 'msw/browser';
    // With no service worker, MSW wraps fetch and XMLHttpRequest.
    delete Navigator.prototype.serviceWorker;
    window.ready = setupWorker(http.get('/api/mocked', () => HttpResponse.json(7))).start({ quiet: true, onUnhandledRequest: 'bypass' });
    window.isWorking = async () => (await (await fetch('/api/mocked')).json()) === 7;`,
  'fake timers': `import { install } from '@sinonjs/fake-timers';
    const clock = install({ now: Date.now(), toFake: ['setTimeout', 'clearTimeout', 'Date'], shouldAdvanceTime: true, advanceTimeDelta: 5, shouldClearNativeTimers: true });
    window.isWorking = () => { let isDue = false; setTimeout(() => { isDue = true; }, 2000); clock.tick(2000); return isDue; };`,
};

const APP = `import axios from 'axios';
import debounce from 'lodash-es/debounce';
import { parse } from 'yaml';
window.cases = {
  request() {
    axios.get('/api/404'); // request
  },
  body() {
    fetch('/api/html').then((reply) => { reply.json().catch(console.error); }); // body
  },
  timer() {
    debounce(parse, 1)('a: [1'); // timer
  },
};`;

const ORDERS = Object.keys(TOOLS).flatMap((tool) => [
  [tool, 'before'],
  [tool, 'after'],
]);

inEachEngine(({ open }) => {
  test.each(ORDERS)('with %s loaded %s Carp', async (tool, order) => {
    const page = await openBundled(open, APP, withTool(TOOLS[tool], order));
    await page.run(async () => void (await window.ready));
    for (const name of ['request', 'body', 'timer']) {
      const blames = (await page.cause(name)).map(({ blame }) => blame);
      // A timer that is faked above Carp never reaches it.
      const isHidden = name === 'timer' && tool === 'fake timers' && order === 'after';
      expect.soft(blames, name).toMatchObject([isHidden ? null : page.at(name)]);
    }
    await page.until(() => isWorking());
  });

  /** Opens a page that has `tool`, and whose own script is `app`. */
  function openBeside(tool, order, app) {
    const { files, layout } = withTool(tool, order);
    return open({ ...API, ...files, '/app.js': app }, layout);
  }

  test.each(['before', 'after'])(
    'Sentry, loaded %s Carp, watches fetch and sees none of its requests',
    async (order) => {
      const sentry = `import { init } from '@sentry/browser';
      window.seen = [];
      init({ dsn: 'http://key@127.0.0.1/1', beforeBreadcrumb: ({ category, data }) => { if (category === 'fetch') seen.push(data.url); return null; } });`;
      const page = await openBeside(sentry, order, `fetch('/api/404').then(({ ok }) => console.warn(ok));`);
      const [{ blame, trail }] = await page.reports(1);
      expect([blame.excerpt.start, trail.map(({ text }) => text)]).toEqual([1, ['GET /api/404 → 404']]);
      expect(await page.run(() => seen)).toEqual(['/api/404']);
    },
  );

  test("an earlier wrapper of fetch gives the page its very promise, and hears only of the page's requests", async () => {
    const wrapper = `const own = fetch;
      window.seen = [];
      window.fetch = (url) => {
        seen.push(url);
        window.made = Object.assign(own(url), { abort() {} });
        made.catch(() => {});
        return made;
      };`;
    const app = `window.isSame = fetch('/api/drop') === made;
      made.catch(() => fetch('/api/404')).then((reply) => { if (!reply.ok) throw { response: reply }; });`;
    const page = await openBeside(wrapper, 'before', app);
    expect(await page.reports(1)).toMatchObject([{ blame: { line: 2, excerpt: {} }, notes: ['GET /api/404 → 404'] }]);
    expect(await page.run(() => [isSame, seen])).toEqual([true, ['/api/drop', '/api/404']]);
  });

  test('under an earlier wrapper, a body that is no JSON still names its request', async () => {
    const wrapper = `const own = fetch;
      window.fetch = Object.defineProperty((...args) => own(...args), 'toString', { value: () => 'mine' });`;
    const page = await openBeside(wrapper, 'before', `fetch('/api/html').then((reply) => { reply.json(); });`);
    expect((await page.reports(1))[0].notes).toEqual(['GET /api/html → 200', expect.stringContaining('HTML page')]);
    expect(await page.run(() => [String(fetch), String(class Own extends Request {})])).toEqual([
      'mine',
      expect.stringContaining('class Own'),
    ]);
  });

  test.each(['before', 'after'])('with Bluebird as Promise %s Carp, a rejection is one report', async (order) => {
    const bluebird = `import Bluebird from 'bluebird'; window.Promise = Bluebird;
      // Outside V8, Bluebird's long traces leave an error no frames at all.
      Bluebird.config({ cancellation: true, warnings: false, longStackTraces: 'chrome' in window });`;
    const app = `window.isOwn = Promise.resolve(1).isFulfilled() && !fetch('/api/ok').cancel;
      new Promise(() => { throw new RangeError('no stock'); });
      new Promise((_resolve, reject) => reject('no price'));`;
    const page = await openBeside(bluebird, order, app);
    expect(await page.reports(2)).toMatchObject([
      { level: 'fatal', name: 'RangeError', count: 1, blame: { file: 'app.js', line: 2 } },
      { level: 'fatal', message: 'no price', count: 1 },
    ]);
    expect(await page.run(() => isOwn)).toBe(true);
  });

  test.each(['before', 'after'])("with SES's lockdown() %s Carp, errors and values are readable", async (order) => {
    const app = `console.warn(new Map([['a', [1]]]));
      throw new RangeError('no stock', { cause: new TypeError('no price') });`;
    const page = await openBeside(`import 'ses'; lockdown();`, order, app);
    const reports = (await page.reports(2)).filter(({ message }) => !message.startsWith('SES '));
    expect(reports).toMatchObject([
      { message: 'Map {a: [1]}', blame: { file: 'app.js', line: 1 } },
      {
        level: 'fatal',
        name: 'RangeError',
        message: 'no stock',
        blame: { file: 'app.js', line: 2 },
        causes: [{ name: 'TypeError', message: 'no price' }],
      },
    ]);
  });

  test.each(['before', 'after'])(
    'SES, loaded %s Carp, logs and cancels an error, which stays one crash',
    async (order) => {
      const { files, layout } = withTool('', order);
      const ses = readFileSync(join(TESTS, 'node_modules/ses/dist/ses.umd.js'), 'utf8');
      const app = `lockdown(); addEventListener('error', (event) => setTimeout(() => { window.isCancelled = event.defaultPrevented; }));
      setTimeout(() => null.stock);`;
      const page = await open({ [Object.keys(files)[0]]: ses, '/app.js': app }, layout);
      await page.until(() => window.isCancelled);
      const faults = (await page.reports()).filter(({ level }) => level !== 'warning');
      expect(faults.map(({ level, handled, count, blame }) => [level, !!handled, count, blame.line])).toEqual([
        ['fatal', false, 1, 2],
      ]);
    },
  );
});
