/** Mute, Delete, Clear and Undo. */
import { expect, test } from 'vitest';
import { inChromium } from '../support/suite.js';

const WARNINGS = ['apples', 'beans', 'corn', 'dates'].map((text) => `console.warn('${text}');`).join('\n');
const FAIL = `function fail() { throw new Error('no stock'); }\nconsole.warn('low');`;
const rows = (page) => page.run(() => $$('.said').map((row) => row.lastChild.textContent));
const shown = (page) => page.run(() => $('.message').textContent);

inChromium(({ app, visit }) => {
  async function opened(script = WARNINGS) {
    const page = await app(script);
    await page.reports(1);
    await page.click('.badge');
    return page;
  }

  test.each(['Delete', 'Mute'])('a double click on %s hits one report, and selects its neighbour', async (label) => {
    const page = await opened();
    await page.click('.row', 'beans');
    await page.doubleClick(await page.pointOf('.actions button', label));
    expect([await rows(page), await shown(page)]).toEqual([['dates', 'corn', 'apples'], 'apples']);
    await page.click('.undo');
    expect([await rows(page), await shown(page)]).toEqual([['dates', 'corn', 'beans', 'apples'], 'beans']);
  });

  test('Undo takes back a Clear, with what a search hid, and then a Delete, here and in another tab', async () => {
    const page = await opened();
    page.site.files['/app.js'] = '';
    const before = await page.reports(4);
    await page.click('button', 'Delete');
    await page.click('.filters input');
    await page.press('b');
    await page.click('button', 'Clear');
    expect(await page.reports()).toEqual([]);
    await page.run(() => $('.undo').click());
    expect(await page.reports()).toHaveLength(3);
    await page.run(() => $('.undo').click());
    expect([await page.reports(), await page.run(() => !!$('.undo'))]).toEqual([before, false]);
    const other = await visit(page.site.url);
    expect(await other.reports()).toEqual(before.map((report) => ({ ...report, current: false })));
  });

  test('the open panel of another tab follows a Mute, a Delete and its Undo', async () => {
    const page = await opened();
    page.site.files['/app.js'] = '';
    const other = await visit(page.site.url);
    await other.run(() => Carp.show());
    for (const [label, count] of [
      ['Mute', 3],
      ['Delete', 2],
      ['Undo', 3],
    ]) {
      await page.run((label) => Carp.flush($('button', label).click()), label);
      await other.until((count) => $$('.row').length === count, count);
    }
    expect(await rows(other)).toEqual(['corn', 'beans', 'apples']);
  });

  test('Undo is still there after the emptied panel was collapsed', async () => {
    const page = await opened();
    await page.click('button', 'Clear');
    await page.press('Escape');
    await page.until(() => !document.querySelector('carp-overlay'));
    await page.press('Alt', 'Shift', 'KeyC');
    await page.press('Enter');
    expect(await page.reports(4)).toHaveLength(4);
  });

  test("a program's clear takes the notice and the Undo with it", async () => {
    const page = await opened();
    await page.click('button', 'Delete');
    await page.run(() => Carp.clear());
    expect(await page.run(() => $('.footer').textContent)).toBe('Clear');
  });

  test('a fatal that was put away and then deleted opens the panel when it comes again', async () => {
    const page = await app(FAIL);
    await page.run(() => void setTimeout(fail));
    await page.reports(2);
    await page.click('.collapse');
    await page.click('.badge');
    await page.click('button', 'Delete');
    await page.click('.collapse');
    await page.run(() => void setTimeout(fail));
    await page.until(() => $('.message', 'no stock'));
    expect(await page.run(() => $('.status').textContent)).toBe('');
  });
});
