/** Files in and out of the panel. */
import { expect, test } from 'vitest';
import { exportOf, sampleReport } from '../support/sample.js';
import { inChromium, projectOf } from '../support/suite.js';
import { bundle } from '../support/toolchains.js';

/** Takes each download as its link is clicked. `restart.test.js` lets the browser save one. */
const SPY = `<script>window.saved = [];
  HTMLAnchorElement.prototype.click = async function () { saved.push([this.download, await (await fetch(this.href)).text()]); };</script>`;

/** Holds the store in a transaction until `isFree` is set. */
async function occupyDatabase() {
  const request = indexedDB.open('carp-overlay');
  await new Promise((resolve) => Object.assign(request, { onsuccess: resolve }));
  const store = request.result.transaction('reports', 'readwrite').objectStore('reports');
  const spin = () => window.isFree || Object.assign(store.get('nothing'), { onsuccess: spin });
  spin();
}

const notice = (page, text) => page.until((text) => $('.status [role=status]', text)?.textContent, text);

inChromium(({ visit, app, open }) => {
  test('Save and Copy give all the variants of a row, and say how many', async () => {
    const script = `for (let n = 0; n < 12; n++) console.error(new Error('Order ' + n, { cause: new Error('cause ' + n) }));
      navigator.clipboard.writeText = async (text) => { window.copied = text; };`;
    const page = await app(script, { before: SPY });
    await page.reports(12);
    await page.click('.badge');
    await page.click('button', 'Save');
    expect(await notice(page, 'Saved')).toBe('Saved carp-report.json, with all 12 variants.');
    const [name, text] = await page.until(() => saved[0]);
    expect([name, JSON.parse(text).reports.length]).toEqual(['carp-report.json', 12]);
    await page.click('button', 'Copy Markdown');
    expect(await notice(page, 'Copied')).toBe('Copied as Markdown, with all 12 variants.');
    expect(new Set((await page.run(() => copied)).match(/^Error: cause \d+/gm)).size).toBe(12);
  });

  test('files dropped on the badge open the panel, and each gets its message', async () => {
    const page = await app(`console.warn('low');`);
    await page.reports(1);
    expect(await page.drop('.badge', { 'cut.json': '{"format"', 'good.json': exportOf(sampleReport()) })).toBe(true);
    expect(await notice(page, 'Imported')).toMatch(/^cut\.json: .*cut off.*\ngood\.json: Imported 1 report\.$/);
  });

  test('while the database is busy, Export says that it waits, and then why it has no file', async () => {
    const page = await app(`if (!localStorage.again) console.warn('stored');\nlocalStorage.again = 1;`, {
      before: SPY,
    });
    await page.reports(1);
    page.site.files['/plain.html'] = '<p>No Carp here';
    const other = await visit(`${page.site.url}/plain.html`);
    await other.run(occupyDatabase);
    await page.reload();
    await page.run(() => Carp.show() ?? $('button', 'Export').click());
    await notice(page, 'Waiting');
    expect(await notice(page, 'Nothing was exported')).toContain('The database is busy');
    await other.run(() => Object.assign(window, { isFree: true }).isFree);
    await page.run(() => $('button', 'Export').click());
    expect(await notice(page, 'Saved')).toBe('Saved carp-reports.json.');
    expect(await page.until(() => saved.length && saved)).toEqual([
      ['carp-reports.json', expect.stringContaining('stored')],
    ]);
  });

  test('an export says when a source map has not come', async () => {
    const files = await bundle(projectOf({ 'main.ts': `throw new Error('early');` }));
    const page = await open(
      { ...files, '/out/main.js.map': () => {} },
      { before: SPY, body: '<script src="/out/main.js"></script>' },
    );
    await page.click('button', 'Export');
    await notice(page, 'Waiting');
    expect(await notice(page, 'Saved')).toContain('The source maps of 1 report did not come in time.');
  });
});
