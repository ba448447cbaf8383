import { expect, test } from 'vitest';
import { inChromium, inEachEngine } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';

const APP = `import { attempt, fail, retry, settle } from 'quiet';
import { catchError, map, of } from 'rxjs';
import { z } from 'zod';
const Order = z.object({ id: z.number() });
const copyOf = ({ name, message, stack }) => ({ name, message, stack });
class CancelOrderError extends Error {}
const broken = (order) => order.lines.length; // broken
const brokenLater = async (order) => { await 0; return order.lines.length; }; // later
const ignore = () => {};
class CanceledError extends Error {}
window.cases = {
  sync: () => attempt(broken, {}),
  async: () => settle(brokenLater, {}),
  retried() { window.busy = settle(retry, () => broken({})); },
  fromLibrary: () => attempt(() => fail()), // library
  response: () => attempt(() => { throw new Response('', { status: 400 }); }), // response
  rethrown: () => attempt(() => { try { broken({}); } catch (error) { throw error; } }),
  rejectedAgain: () => settle(() => brokenLater({}).catch((error) => Promise.reject(error))),
  passedOn: () => settle(() => new Promise((resolve, reject) => brokenLater({}).catch(reject))),
  named: () => attempt(() => { throw new CancelOrderError('shipped'); }), // named
  shortName: () => settle(() => new Promise((res, rej) => queueMicrotask(() => rej(new Error('late'))))), // short
  step: () => settle(() => Promise.resolve({}).then(Order.parse)), // step
  returned: () => settle(async () => Order.parseAsync({})), // returned
  firstOfAll: () => settle(() => Promise.all([brokenLater({})])),
  missingExport() { window.busy = settle(() => import('./lazy.js')); },
  missingModule() { window.busy = settle(() => import(/* @vite-ignore */ location.origin + '/api/404')); }, // import

  ownCatch() { try { broken({}); } catch {} },
  destructuringCatch() { try { broken({}); } catch ({ message }) {} },
  async awaitedCatch() { try { await brokenLater({}); } catch {} },
  catchMethod: () => brokenLater({}).catch(ignore),
  thenMethod: () => brokenLater({}).then(ignore, () => {}),
  afterRetries() { window.busy = retry(() => broken({})).catch(ignore); },
  retriedAtOnce: () => retry(() => broken({}), 0).catch(ignore),
  allSettled: () => Promise.allSettled([brokenLater({}), new Promise(() => {})]),
  failedAtOnce: () => Promise.allSettled([(async () => broken({}))()]),
  secondOfAll: () => Promise.all([brokenLater({}), (async () => broken({}))()]).catch(ignore),
  settledSet: () => Promise.allSettled(new Map([[1, brokenLater({})]]).values()),
  copyCaught: () => settle(broken, {}).then((error) => { try { fail(copyOf(error)); } catch {} }),
  operator: () => of({}).pipe(map(broken), catchError(() => of(0))).subscribe(),
  lostRace: () => Promise.race([Promise.resolve(), brokenLater({})]),
  redirect: () => attempt(() => { throw new Response('', { status: 302 }); }),
  thenable: () => attempt(() => { throw Promise.resolve(); }),
  cancelled: () => attempt(() => { throw new CanceledError('no longer needed'); }),
  aborted: () => attempt(() => AbortSignal.abort().throwIfAborted()),
  abortedWithReason() { const stop = new AbortController(); stop.abort(new Error('left')); attempt(() => stop.signal.throwIfAborted()); },

  uncaught: () => broken({}),
  unhandled: () => void brokenLater({}),
  logged: () => console.error(attempt(broken, {})),
  loggedInField: () => console.warn('Failed', { error: attempt(broken, {}) }),
  loggedLater() { const error = attempt(broken, {}); window.busy = new Promise((done) => setTimeout(() => done(console.error('Failed:', error)), 150)); },
  loggedAfterRetries() { window.busy = settle(retry, () => broken({})).then((error) => console.error('Gave up', error)); },
  copyLogged: () => console.error(copyOf(attempt(broken, {}))),
  asCause() { throw new Error('outer', { cause: attempt(broken, {}) }); },

  text() {
    throw 'plain'; // text
  },
  async rejectedText() {
    await 0;
    throw 'plain'; // rejected
  },
  object() {
    throw { code: 7 }; // object
  },
};`;
const FILES = {
  'main.js': APP,
  'lazy.js': `// A lazy route.\nimport { nope } from './other.js';\nnope();`,
  'other.js': 'export const yes = 1;',
};

const CAUGHT = {
  sync: 'broken',
  async: 'later',
  retried: 'broken',
  fromLibrary: 'library',
  response: 'response',
  rethrown: 'broken',
  rejectedAgain: 'later',
  passedOn: 'later',
  firstOfAll: 'later',
  named: 'named',
  shortName: 'short',
  step: 'step',
  returned: 'returned',
  missingModule: 'import',
};
const SILENT = `ownCatch destructuringCatch awaitedCatch catchMethod thenMethod afterRetries allSettled lostRace redirect
  retriedAtOnce failedAtOnce secondOfAll settledSet copyCaught operator
  thenable cancelled aborted abortedWithReason`;
const ORDINARY = 'uncaught unhandled logged loggedInField loggedLater loggedAfterRetries copyLogged asCause';

inEachEngine(({ engine, visit }) => {
  test('an error that a library takes silently is one caught report, on the line that failed', async () => {
    const page = await openViteApp(visit, FILES);
    for (const [name, marker] of Object.entries(CAUGHT)) {
      const expected = { caught: true, level: 'error', count: name === 'retried' ? 3 : 1, blame: page.at(marker) };
      expect.soft(await page.cause(name), name).toMatchObject([expected]);
    }
    // WebKit does not say where an import is.
    const blame = engine === 'webkit' ? { file: 'main.js' } : { file: 'lazy.js', line: 2 };
    expect(await page.cause('missingExport')).toMatchObject([{ caught: true, name: 'SyntaxError', blame }]);
  });

  test('what the app deals with, and what only steers, is none', async () => {
    const page = await openViteApp(visit, FILES);
    for (const name of SILENT.split(/\s+/)) expect.soft(await page.cause(name, 0), name).toEqual([]);
  });

  test('an error that is also logged or uncaught is one ordinary report', async () => {
    const page = await openViteApp(visit, FILES);
    for (const name of ORDINARY.split(' '))
      expect
        .soft(
          (await page.cause(name)).map(({ caught, count }) => [caught, count]),
          name,
        )
        .toEqual([[undefined, 1]]);
  });

  test('a thrown value with no stack is blamed on its throw', async () => {
    const page = await openViteApp(visit, FILES);
    for (const [name, marker] of [
      ['text', 'text'],
      ['rejectedText', 'rejected'],
      ['object', 'object'],
    ])
      expect.soft(await page.cause(name), name).toMatchObject([{ level: 'fatal', blame: page.at(marker) }]);
  });
});

inChromium(({ visit }) => {
  test('of two failed requests that one function has looked at, an error gets neither', async () => {
    const source = `window.cases = { async both() {
      const [orders, avatar] = await Promise.all([fetch('/api/500'), fetch('/api/404?delay=30')]);
      const picture = avatar.ok && 'yes';
      if (!orders.ok) throw new Error('Orders failed');
    } };`;
    const reports = await (await openViteApp(visit, { 'main.js': source })).cause('both', 3);
    expect(reports.map(({ request }) => request?.status)).toEqual([500, 404, undefined]);
  });

  test('people see a caught report, and programs only where they ask', async () => {
    const page = await openViteApp(visit, FILES);
    await page.run(() => {
      window.heard = [];
      const hear = (name) => (report) => report.pending || heard.push(name);
      Carp.configure({ onReport: hear('onReport'), carpout: hear('carpout') });
      Carp.subscribe(hear('subscribe'));
      Carp.subscribe(hear('asked'), { caught: true });
    });
    await page.cause('sync');
    expect(await page.run(async () => [heard, await Carp.reports(), $('.panel').hidden])).toEqual([
      ['asked'],
      [],
      true,
    ]);
    expect(JSON.parse(await page.run(() => Carp.exportReports('json'))).reports).toMatchObject([{ caught: true }]);
    const captured = await page.run(async () => [
      await Carp.capture(cases.async),
      await Carp.capture(cases.async, { caught: true }),
      await Carp.capture(cases.logged, { caught: true }),
    ]);
    expect(captured).toMatchObject([[], [{ caught: true }], [{ source: 'console.error' }]]);
  });

  test('caught reports are evicted first, and never take the place of an ordinary one', async () => {
    const page = await openViteApp(visit, FILES, { options: { maxReports: 2 } });
    await page.cause('logged');
    await page.reload();
    await page.until(() => window.cases?.sync() && true);
    expect((await page.allReports(2)).map(({ caught }) => caught)).toEqual([undefined, true]);
    await page.run(() => console.warn('minor'));
    expect((await page.allReports(2)).map(({ source }) => source)).toEqual(['console.error', 'console.warn']);
  });

  test.each([{ caught: false }, { rewrite: false }, { rewrite: [/^main/] }, { library: ['main.js'] }])(
    '%o gives none',
    async (options) => {
      const page = await openViteApp(visit, FILES, { options });
      expect(await page.cause('sync', 0)).toEqual([]);
      expect(await page.cause('uncaught')).toMatchObject([{ blame: options.library ? null : page.at('broken') }]);
    },
  );
});
