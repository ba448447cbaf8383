import { expect, test } from 'vitest';
import { html } from '../../support/site.js';
import { inChromium, inEachEngine, projectOf } from '../../support/suite.js';
import { bundle } from '../../support/toolchains.js';

inEachEngine(({ engine, app, open }) => {
  test('an error and a reload in one task: it is there once, with its blame', async () => {
    const main = `type Gone = never;\n(window as any).go = (): Gone => {\n  location.reload();\n  throw new Error('last words');\n};`;
    const page = await open(await bundle(projectOf({ 'main.ts': main }), { minify: true }), {
      body: '<script src="/out/main.js"></script>',
    });
    await page.leave(() => go());
    const expected = [{ message: 'last words', count: 1, blame: { file: 'main.ts', line: 4, mapped: true } }];
    expect(await page.reports(1)).toMatchObject(expected);
    await page.reload();
    expect(await page.reports(1)).toMatchObject(expected);
    expect(await page.run(() => sessionStorage.length)).toBe(0);
  });

  test('counts stay exact whenever the reload comes', async () => {
    const page = await app(`function warn() { console.warn('again'); return 1; }`);
    for (const delay of [0, 12, 25, 35, 45, 70])
      await page.leave(`() => { warn(); setTimeout(() => location.reload(), ${delay}); }`);
    expect((await page.reports(1)).reduce((sum, report) => sum + report.count, 0)).toBe(6);
  });

  test("keeps what the page's own pagehide listener logs", async () => {
    const page = await app(`addEventListener('pagehide', () => { console.error('bye'); });`);
    await page.reload();
    expect(await page.reports(1)).toMatchObject([{ message: 'bye', count: 1 }]);
  });

  test("the journal holds no secret, not even in an inline script's frame URL", async () => {
    // Any sooner, and the report may be stored before the page goes, which leaves nothing for the journal.
    const inline = `<script>addEventListener('pagehide', () => { console.error('token=' + 'LEAK' + 1); });</script>`;
    const page = await open({ '/page.html': html({ body: inline }), '/plain.html': '<p>No Carp here' });
    await page.goto(`${page.site.url}/page.html?password=LEAK2`);
    await page.leave(() => location.assign('/plain.html'));
    const journal = await page.run(() => JSON.stringify({ ...sessionStorage }));
    expect(journal).toContain('token=[redacted]');
    // WebKit leaves the query out of a frame's URL.
    expect(journal).toContain(engine === 'webkit' ? 'page.html:2:' : 'page.html?password=[redacted]:2:');
    expect(journal).not.toMatch(/LEAK\d/);
    await page.goto(page.site.url);
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'page.html', line: 2 } }]);
  });

  test('a flood before a reload loses no fatal, and what does not fit is counted', async () => {
    const page = await app(
      `function go() { for (let n = 0; n < 3000; n++) console.warn('w' + n); location.reload(); throw new Error('kept'); }`,
      {
        before: '<script>console.warn = () => {}</script>',
      },
    );
    await page.leave(() => go());
    const reports = await page.reports(1);
    expect(reports.at(-1).message).toBe('kept');
    await page.run(() => Carp.show());
    expect(await page.panelText()).toContain(`${3001 - reports.length} reports dropped`);
  });
});

inChromium(({ open }) => {
  test('the back/forward cache still works, and nothing counts twice', async () => {
    const page = await open({ '/next.html': html({ body: `<script>console.warn('next')</script>` }) });
    await page.run(() => Carp.flush(console.warn('stored')));
    await page.leave(() => {
      addEventListener('pageshow', (event) => Object.assign(window, { isRestored: event.persisted }));
      console.warn('leaving');
      location.href = '/next.html';
    });
    await page.reports(3);
    await page.run(() => history.back());
    await page.until(() => window.isRestored);
    expect((await page.reports(3)).map((report) => report.count)).toEqual([1, 1, 1]);
  });
});
