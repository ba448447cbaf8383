import { expect, test } from 'vitest';
import { inChromium, inEachEngine, siteOf } from '../../support/suite.js';

inEachEngine(({ app, engine, open }) => {
  test("an error of the app's own class is blamed on its throw, and not on its constructor", async () => {
    const page = await app(`class ApiError extends Error { constructor() { super('no'); this.status = 1; } }
      class NotFound extends ApiError {}
      throw new NotFound();`);
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'app.js', line: 3 } }]);
  });

  test("records an error in head, shows it once there is a body, and the page's handlers go on", async () => {
    const head = `<script>window.seen = []; onerror = () => { seen.push('onerror'); };
      addEventListener('error', (event) => { seen.push(event.defaultPrevented); event.stopImmediatePropagation(); });
      throw new RangeError('early');</script><script src="/slow.js"></script>`;
    const page = await open({ '/slow.js': (_request, response) => setTimeout(() => response.end(), 300) }, { head });
    expect(await page.reports(1)).toMatchObject([{ level: 'fatal', name: 'RangeError', message: 'early' }]);
    await page.until(() => $('h2', 'Software error:'));
    expect(await page.run(() => seen)).toEqual(['onerror', false]);
  });

  test('keeps a message whose lines look like frames, and makes no frame of it', async () => {
    const message = 'first\n    at fake (http://evil.test/x.js:1:1)\nfake@http://evil.test/y.js:2:2';
    const page = await app(`throw new Error(${JSON.stringify(message)});`);
    expect(await page.reports(1)).toMatchObject([{ message, frames: [{ file: 'app.js' }] }]);
  });

  test('gets through a megabyte of hex in a message and a stack line, and keeps a Windows path', async () => {
    const page = await app(`const hex = '9f'.repeat(5e5);
      const stack = ['Error: ' + hex, '    at load (C:/Users/Åsa (1)/[id].js:3:4)', '    at ' + hex].join('\\n');
      throw Object.assign(new Error(hex), { stack });`);
    const [{ message, blame }] = await page.reports(1);
    expect(message).toHaveLength(16_000);
    expect(blame).toMatchObject({ file: 'C:/Users/Åsa (1)/[id].js', line: 3, column: 4 });
  });

  test('rejections with anything are readable and distinct, with no invented stack', async () => {
    const page = await app(
      `for (const reason of [{ code: 1 }, { code: 2 }, undefined, null, 'text', new Event('abort')]) new Promise((_, reject) => reject(reason));`,
    );
    const reports = await page.reports(6);
    expect(reports.map((report) => report.message)).toEqual([
      '{code: 1}',
      '{code: 2}',
      'undefined',
      'null',
      'text',
      'Event {type: "abort"}',
    ]);
    expect(reports.flatMap((report) => report.blame ?? report.frames)).toEqual([]);
  });

  test("reads a frozen Error, a DOMException and another realm's Error, and writes to none", async () => {
    const page = await app(
      `window.thrown = [Object.freeze(new Error('frozen')), new DOMException('gone', 'AbortError'), new frames[0].TypeError('foreign')];
      window.keys = () => thrown.map((error) => Reflect.ownKeys(error).length);
      window.before = keys();
      for (const error of thrown) Promise.reject(error);`,
      { body: '<iframe></iframe>' },
    );
    expect((await page.reports(3)).map(({ name, message }) => `${name}: ${message}`)).toEqual([
      'Error: frozen',
      'AbortError: gone',
      'TypeError: foreign',
    ]);
    expect(await page.run(() => keys())).toEqual(await page.run(() => before));
  });

  test('shows each cause and member once, through a cycle, and 20 at most', async () => {
    const page = await app(`const a = new Error('a', { cause: 'plain' });
      const b = new Error('b');
      b.cause = new AggregateError([a, b, a], 'all', { cause: b });
      Carp.report(b.cause);
      Carp.report(new AggregateError(Array.from({ length: 30 }, (_, index) => new Error(index)), 'many'));`);
    const [cycle, many] = await page.reports(2);
    expect(cycle.causes).toMatchObject([
      { message: 'b', frames: [{ line: 2 }] },
      { message: 'a' },
      { message: 'plain', frames: [] },
    ]);
    expect([many.causes.length, many.notes]).toEqual([20, ['The causes were cut at 20.']]);
  });

  test('an error that is logged and thrown is one occurrence', async () => {
    const page = await app(`const error = new Error('twice');\nconsole.error('Failed:', error);\nthrow error;`);
    expect(await page.reports(1)).toMatchObject([
      { level: 'fatal', message: 'twice', count: 1, notes: ['Failed: Error: twice'] },
    ]);
  });

  test('an error event that the app cancels opens nothing', async () => {
    const page = await app(`onerror = () => true;\nthrow new Error('dealt with');`);
    expect(await page.reports(1)).toMatchObject([{ handled: true }]);
    expect(await page.panelText()).toBeUndefined();
  });

  test('ResizeObserver notices and stacks inside an extension are muted, and open nothing', async () => {
    const page = await app(`
      for (const end of ['limit exceeded', 'completed with undelivered notifications.']) dispatchEvent(new ErrorEvent('error', { message: 'ResizeObserver loop ' + end }));
      throw Object.assign(new Error('theirs'), { stack: 'Error: theirs\\n    at f (chrome-extension://abc/content.js:1:2)' });`);
    expect((await page.reports(3)).map((report) => report.muted)).toEqual([true, true, true]);
    expect(await page.panelText()).toBeUndefined();
  });

  // Without compositing, which the tests turn off, any view transition crashes WebKit.
  test.skipIf(engine === 'webkit')(
    'a view transition that is skipped is muted, and one whose callback throws is not',
    async () => {
      const page = await app(
        `for (const turn of [1, 2]) document.startViewTransition(() => turn).ready.then(() => 1);`,
      );
      expect(await page.reports(1)).toMatchObject([{ name: 'AbortError', muted: true }]);
      expect(await page.panelText()).toBeUndefined();
      await page.run(() => {
        document
          .startViewTransition(() => Promise.reject(new Error('no transition today')))
          .updateCallbackDone.then(() => 1);
      });
      await page.until(() => $('.message', 'no transition today'));
    },
  );

  test('"Script error." comes with its remedy', async () => {
    const other = await siteOf({ '/far.js': 'null.x;' });
    const page = await open({}, { body: `<script src="${other.url}/far.js"></script>` });
    expect(await page.reports(1)).toMatchObject([
      { message: 'Script error.', notes: [expect.stringMatching(/crossorigin.*CORS/)] },
    ]);
  });

  test('records failed script, style and image loads', async () => {
    const page = await open(
      {},
      {
        body: '<script src="/no.js"></script><link rel="stylesheet" href="/no.css"><img alt="" src="/no.png?token=abc">',
      },
    );
    const said = (await page.reports(3)).map(({ level, message }) => `${level} ${message.replace(page.site.url, '')}`);
    expect(said.sort()).toEqual([
      'error Failed to load <img> /no.png?token=[redacted]',
      'error Failed to load <link> /no.css',
      'error Failed to load <script> /no.js',
    ]);
  });

  test('records a Content Security Policy violation', async () => {
    const before = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
    const page = await app(`\ntry { eval('1'); } catch {}`, { before });
    expect(await page.reports(1)).toMatchObject([
      { level: 'error', message: expect.stringMatching(/blocked eval \(script-src/), blame: { line: 2 } },
    ]);
  });

  test("a policy that blocks Carp's own fetch makes no report", async () => {
    const before = `<meta http-equiv="Content-Security-Policy" content="connect-src 'none'">`;
    const page = await app(`console.warn('only this');`, { before });
    await page.reports(1);
    await page.run(() => pause(300));
    expect(await page.reports()).toHaveLength(1);
  });
});

inChromium(({ open }) => {
  test('raises the stack limit, never lowers it, and restores it', async () => {
    const page = await open();
    const limits = await page.run(() => {
      const seen = [Error.stackTraceLimit];
      Carp.uninstall();
      seen.push(Error.stackTraceLimit);
      Error.stackTraceLimit = 500;
      Carp.install();
      return [...seen, Error.stackTraceLimit];
    });
    expect(limits).toEqual([128, 10, 500]);
  });
});
