import { text as bodyOf } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { inChromium } from '../../support/suite.js';
import { eventually } from '../../support/wait.js';

const STAMP = /^\[\w{3} \w{3} [ \d]\d \d\d:\d\d:\d\d \d{4}\] /;

inChromium(({ app }) => {
  test('onReport hears each new report once, mapped, and onFatal the fatals', async () => {
    const page = await app(`window.heard = [];
      Carp.configure({ onReport: (report) => heard.push(report.message + report.blame.line), onFatal: (report) => heard.push('fatal ' + report.message) });
      function warn() { console.warn('w'); }
      warn(); throw new Error('f');`);
    await page.reports(2);
    await page.run(() => Carp.flush(warn()));
    expect(await page.run(() => heard)).toEqual(['w3', 'f4', 'fatal f']);
  });

  test('a callback that throws, rejects or logs makes no report', async () => {
    const page = await app(`
      const fail = () => { console.error('inside'); Carp.carp('inside'); throw new Error('inside'); };
      Carp.configure({ onReport: async () => fail(), onFatal: fail, carpout: fail, message: fail });
      throw new Error('only');`);
    await page.reports(1);
    await page.run(() => pause(200));
    expect(await page.reports()).toMatchObject([{ message: 'only', count: 1 }]);
    expect(await page.panelText()).toContain('only');
  });

  test('a callback that logs later does not loop', async () => {
    const page = await app(`window.calls = 0;
      Carp.configure({ onReport: async (report) => { calls++; await null; console.error('saw ' + report.message); } });
      console.warn('first');`);
    await page.reports(1);
    await page.run(() => pause(300));
    expect(await page.run(() => calls)).toBe(1);
  });

  test('a callback that logs about its report from a timer comes to an end', async () => {
    const page =
      await app(`Carp.configure({ onReport: (report) => void setTimeout(() => console.warn('upload failed for', report.message)) });
      console.warn('first');`);
    await page.reports(5);
    await page.run(() => pause(300));
    expect(await page.reports()).toHaveLength(5);
  });

  test('carpout to a function and to a stream gets stamped lines', async () => {
    const page = await app(`window.lines = [];
      Carp.configure({ name: 'shop', carpout: (text) => lines.push(text) });
      console.warn('two\\nlines');`);
    await page.reports(1);
    await page.run(() =>
      Carp.configure({
        timestamps: false,
        name: undefined,
        carpout: new WritableStream({ write: (text) => void lines.push(text) }),
      }),
    );
    await page.run(() => Carp.flush(Carp.report('plain\n')));
    const [first, second] = await page.run(() => lines);
    expect(first.split('\n').map((line) => line.replace(STAMP, '[] '))).toEqual([
      '[] shop: two',
      '[] shop: lines at app.js line 3.',
      '',
    ]);
    expect(second).toBe('index.html: plain\n');
  });
});

inChromium(({ open }) => {
  test('carpout to a URL is batched, and sent on pagehide too', async () => {
    const posts = [];
    const log = async (request, response) => response.end(String(posts.push(await bodyOf(request))));
    const page = await open(
      { '/log': log, '/app.js': `for (const n of [1, 2, 3]) console.warn('w' + n);` },
      { attributes: 'data-carpout="/log"' },
    );
    await eventually(() => posts.length);
    expect(posts[0].match(/w\d/g)).toEqual(['w1', 'w2', 'w3']);
    await page.leave(() => {
      console.error('last words');
      location.reload();
    });
    await page.reports(4);
    await eventually(() => posts.join().includes('last words'));
    expect(posts.join().match(/last words/g)).toHaveLength(1);
  });

  test("a long log of a page that is leaving leaves room for the app's own beacon, and says that it was cut", async () => {
    const posts = {};
    const keep = async (request, response) => {
      posts[request.url] = [...(posts[request.url] ?? []), await bodyOf(request)];
      response.end();
    };
    const script = `addEventListener('pagehide', () => {
      sessionStorage.queued = navigator.sendBeacon('/beacon', 'b'.repeat(56_000));
    });`;
    // Any earlier, and a slow browser would send the log before it leaves.
    const before = `<script>addEventListener('pagehide', () => {
      if (!sessionStorage.queued) for (const word of 'abcdefghij') console.error(word, '\\u00e9'.repeat(5_000));
    }, true);</script>`;
    const page = await open(
      { '/log': keep, '/beacon': keep, '/app.js': script },
      { before, attributes: 'data-carpout="/log"' },
    );
    await page.reload();
    expect(await page.run(() => sessionStorage.queued)).toBe('true');
    await eventually(() => posts['/log'] && posts['/beacon']);
    expect(posts['/log'][0]).toMatch(/: a é+\ncarp: the page is leaving, and the rest did not fit/);
    expect(await page.reports(10)).toHaveLength(10);
  });

  test('a dead sink loses nothing locally and makes no reports', async () => {
    const page = await open(
      { '/log': (request) => request.destroy(), '/app.js': `console.warn('kept');` },
      { attributes: 'data-carpout="/log"' },
    );
    await page.reports(1);
    await page.run(() => Carp.flush(console.warn('also kept')));
    expect((await page.reports()).map(({ message, trail }) => [message, trail])).toEqual([
      ['kept', []],
      ['also kept', []],
    ]);
  });
});
