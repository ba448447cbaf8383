import { expect, test } from 'vitest';
import { html } from '../support/site.js';
import { inChromium } from '../support/suite.js';

inChromium(({ app, open }) => {
  test('repeats are one report, and the same message from two call sites is two', async () => {
    const page = await app(`for (let n = 0; n < 10000; n++) console.warn('low');\nconsole.warn('low');`, {
      before: '<script>console.warn = () => {}</script>',
    });
    expect(await page.reports(2)).toMatchObject([
      { count: 10_000, blame: { line: 1 } },
      { count: 1, blame: { line: 2 } },
    ]);
  });

  test('a fault is one report across reloads and cache-busting queries', async () => {
    let version = 0;
    const index = (_request, response) =>
      response.end(html({ body: `<script src="/app.js?t=${++version}"></script>` }));
    const page = await open({ '/': index, '/app.js': `throw new Error('cannot load ' + document.currentScript.src);` });
    const [first] = await page.reports(1);
    await page.reload();
    expect(await page.reports(1)).toMatchObject([{ id: first.id, count: 2, firstSeen: first.firstSeen }]);
  });

  test('a query that names something is part of the message', async () => {
    const page = await app(`for (const id of ['abc', 'def']) console.warn('No video at /watch?v=' + id);`);
    expect(await page.reports(1)).toHaveLength(2);
  });

  test('evicts muted reports, then warnings, then the oldest, and counts them', async () => {
    const page = await open({}, { attributes: 'data-max-reports="3" data-ignore="noise"' });
    const after = async (...calls) => {
      await page.run((calls) => calls.map(([method, text]) => console[method](text)), calls);
      return (await page.reports()).map((report) => report.message);
    };
    expect(await after(['error', 'ea'], ['warn', 'wa'], ['error', 'noise'], ['warn', 'wb'])).toEqual([
      'ea',
      'wa',
      'wb',
    ]);
    expect(await after(['error', 'eb'], ['error', 'ec'], ['warn', 'wc'])).toEqual(['ea', 'eb', 'ec']);
    expect(await after(['error', 'ed'])).toEqual(['eb', 'ec', 'ed']);
    await page.reload();
    await page.click('.badge');
    expect(await page.panelText()).toContain('5 reports dropped');
  });

  test('a flood of warnings in one task evicts no fatal, keeps the newest, and is counted in full', async () => {
    const flood = `reportError(new Error('first'));\nfor (let n = 1; n <= 25000; n++) console.warn('w' + n);`;
    const page = await app(flood, { before: '<script>console.warn = () => {}</script>' });
    const reports = await page.reports(500);
    expect([reports.length, reports[0].message, reports[1].message, reports.at(-1).message]).toEqual([
      500,
      'first',
      'w24502',
      'w25000',
    ]);
    expect(await page.panelText()).toContain('24501 reports dropped');
  });

  test('in a burst of errors on distinct lines, each is mapped, heard and counted', async () => {
    const lines = Array.from({ length: 600 }, (_, n) => `reportError(new Error('${n + 2}'));`);
    const page = await app(
      `window.heard = 0; Carp.configure({ onReport: ({ message, blame }) => { heard += blame.line === +message; } });\n${lines.join('\n')}`,
    );
    const reports = await page.reports(500);
    expect([reports.length, reports[0].message, await page.run(() => heard)]).toEqual([500, '102', 600]);
    expect(await page.panelText()).toContain('100 reports dropped');
  });

  test('what reports() gives is a copy', async () => {
    const page = await app(`console.warn('mine');`);
    await page.run(async () => (await Carp.reports())[0].frames.pop());
    expect((await page.reports())[0].frames).toHaveLength(1);
  });
});
