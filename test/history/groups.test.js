/** A day of editing, as the panel shows it. */
import { expect, test } from 'vitest';
import { html } from '../support/site.js';
import { inChromium } from '../support/suite.js';

const QUIET = { before: '<script>console.warn = () => {}</script>' };
const rows = (page) => page.run(() => $$('.row .said').map((row) => row.textContent));
const badge = (page) => page.run(() => $('.badge').textContent.trim());

inChromium(({ app, open }) => {
  test('a bug that moves is one row, and once it is fixed the badge is quiet', async () => {
    const page = await app(`throw new Error('no stock');`);
    for (const [index, source] of [`\nthrow new Error('no stock');`, `\n\n\tthrow new Error( "no stock" )`].entries()) {
      await page.reports(index + 1);
      page.site.files['/app.js'] = source;
      await page.reload();
    }
    const reports = await page.reports(3);
    expect([new Set(reports.map(({ group }) => group)).size, reports.map(({ current }) => current)]).toEqual([
      1,
      [false, false, true],
    ]);
    expect([await rows(page), await badge(page)]).toEqual([['fatal: no stock'], '1 fatal']);
    expect(await page.run(() => $('.caption').textContent)).toContain('app.js:3');

    await page.until(() => JSON.parse(localStorage['carp-overlay:preferences']).seenUntil >= performance.timeOrigin);
    page.site.files['/app.js'] = '';
    await page.reload();
    await page.until(() => $('.badge'));
    expect([await badge(page), await page.panelText()]).toEqual(['1 earlier', undefined]);
    await page.click('.badge');
    await page.until(() => $('.row', 'no stock') && $('.fold', 'Earlier'));
  });

  test('after a crash and a redirect, the badge has a mark until the panel has been opened', async () => {
    const page = await open({
      '/login.html': html(),
      // Any earlier, and a slow browser would show it for long enough.
      '/app.js': `onpagehide = () => { throw new Error('no session'); };`,
    });
    await page.leave(() => location.assign('/login.html'));
    expect(await page.reports(1)).toMatchObject([{ message: 'no session', current: false }]);
    await page.until(() => $('.badge', 'not seen yet'));
    expect(await page.panelText()).toBeUndefined();
    await page.reload();
    await page.until(() => $('.badge', 'not seen yet'));
    await page.click('.badge');
    await page.until(() => JSON.parse(localStorage['carp-overlay:preferences']).seenUntil > 0);
    await page.reload();
    await page.until(() => $('.badge'));
    expect(await badge(page)).toBe('1 earlier');
  });

  test('a warning that is shown before the history is read leaves that mark', async () => {
    const hold = `indexedDB.open('carp-overlay').onsuccess = ({ target }) => {
      const store = target.result.transaction('reports', 'readwrite').objectStore('reports');
      const keepBusy = () => { if (!window.isReleased) store.get(0).onsuccess = keepBusy; };
      keepBusy();
    };`;
    const page = await open({
      '/login.html': html(),
      '/busy.html': html({ before: `<script>${hold}</script>`, body: `<script>console.warn('No price');</script>` }),
      '/app.js': `onpagehide = () => { throw new Error('no session'); };`,
    });
    await page.leave(() => location.assign('/login.html'));
    await page.reports(1);
    await page.leave(() => location.assign('/busy.html'));
    await page.until(() => $('.badge', '1 warning'));
    // This timer comes after the one by which Carp counts the badge as seen.
    await page.run(() => pause(401).then(() => Object.assign(window, { isReleased: true }).isReleased));
    await page.reports(2);
    expect(await badge(page)).toBe('1 warning 1 earlier, not seen yet');
  });

  test('what the last page could not finish is current only once it comes again', async () => {
    const page = await app(
      `window.warn = () => { console.warn('No price'); };\naddEventListener('pagehide', warn);`,
      QUIET,
    );
    await page.reload();
    expect(await page.reports(1)).toMatchObject([{ count: 1, current: false }]);
    await page.run(() => warn());
    expect(await page.reports(1)).toMatchObject([{ count: 2, current: true }]);
    expect(await badge(page)).toBe('1 warning');
  });
});

inChromium(({ app }) => {
  const NOISY = `const say = (text) => { console.warn(text); };
    for (let n = 1; n <= 200; n++) console.warn('Order ' + n + ' has no price');
    for (let n = 1; n <= 40; n++) console.warn('Job ' + crypto.randomUUID() + ' is due ' + new Date(n * 1e10).toISOString());
    for (const key of ['cart.title', 'menu', 'log in']) console.warn('Missing translation "' + key + '"');
    say('Stock is low');
    say('The shop is shut');
    console.warn('Twice');
    console.warn('Twice');`;

  test('variants are one row each, and other places and other sentences stay apart', async () => {
    const page = await app(NOISY, QUIET);
    await page.reports(247);
    expect(await badge(page)).toBe('7 warnings');
    await page.click('.badge');
    await page.click('.row', 'Order 200 ');
    expect(await rows(page)).toHaveLength(7);
    await page.click('summary', '200 variants');
    await page.click('.call', 'Order 199 ');
    expect(await page.run(() => $('.message').textContent)).toBe('Order 199 has no price');

    const markdown = await page.run(() => Carp.exportReports('markdown'));
    expect([markdown.match(/^## /gm).length, markdown.match(/Order \d+ has/g).length]).toEqual([7, 200]);
    expect(markdown).toMatch(/\*\*Status:\*\* `current`[\s\S]*200 variants[\s\S]*Variant 200 of 200/);
  });

  test('a mute covers the group, variants to come included', async () => {
    const page = await app(`function warn(n) { console.warn('Order ' + n); }\nwarn(1); warn(2);`);
    await page.click('.badge');
    await page.click('.actions button', 'Mute');
    await page.reload();
    await page.run(() => void setTimeout(warn, 0, 3));
    expect((await page.reports(3)).map(({ muted }) => muted)).toEqual([true, true, true]);
  });

  test('a flood of one shape thins only itself, also where the others are of an earlier load', async () => {
    const page = await app(
      `function flood() { for (let n = 0; n < 2000; n++) console.warn('Row ' + n); }
      if (!sessionStorage.again) for (const text of ['Stock is low', 'The shop is shut']) console.warn(text);
      sessionStorage.again = 1;`,
      QUIET,
    );
    await page.reports(2);
    await page.reload();
    await page.run(() => Carp.flush(flood()));
    const messages = (await page.reports(500)).map(({ message }) => message);
    expect([messages.length, ...messages.slice(0, 3)]).toEqual([500, 'Stock is low', 'The shop is shut', 'Row 1502']);
  });
});
