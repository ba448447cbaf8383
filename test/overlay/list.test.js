/** The list: its order, its filters and its keys. */

import { expect, test } from 'vitest';
import { explainedReport, exportOf } from '../support/sample.js';
import { inChromium } from '../support/suite.js';

const APP = `function warn(text) { console.warn(text); return 1; }
function error(...said) { console.error(...said); return 1; }
function priceOf() { return [error('no price', new Error('outer', { cause: new Error('disk full') }))]; }`;
const rows = (page) => page.run(() => $$('.said').map((row) => row.lastChild.textContent));
const shown = (page) => page.run(() => $('.message').textContent);
const chips = (page) =>
  page.run(() =>
    $$('.filters > button')
      .map((chip) => chip.textContent)
      .join(),
  );
const focused = (page) => page.run(() => $(':focus').textContent);

/** Each call comes in a millisecond of its own, by which the list is ordered. */
const cause = (page, ...calls) =>
  page.run(async (calls) => {
    for (const [name, text] of calls) {
      for (const start = Date.now(); Date.now() < start + 2; );
      window[name](text);
    }
    await Carp.flush();
  }, calls);

const search = (page, text) =>
  page.run((text) => {
    $('.filters input').value = text;
    $('.filters input').dispatchEvent(new Event('input'));
  }, text);

inChromium(({ app }) => {
  async function opened(...calls) {
    const page = await app(APP);
    await cause(page, ...calls);
    await page.click('.badge');
    return page;
  }

  test('the chips count the rows, under a search and with earlier reports folded away', async () => {
    const page = await opened(['error', 'old news']);
    await page.reload();
    await cause(page, ['warn', 'low stock'], ['warn', 'late order'], ['error', 'no stock']);
    await page.click('.badge');
    await page.until(() => $('.fold'));
    expect(await chips(page)).toBe('0,1,2,0 muted');
    await search(page, 'stock');
    expect([await chips(page), await rows(page)]).toEqual(['0,1,1,0 muted', ['no stock', 'low stock']]);
    await search(page, 'nowhere');
    expect(await page.panelText()).toMatch(/4 hiddenReset filtersCurrent \(0 of 3\)No report matches/);
    await page.click('button', 'Reset filters');
    expect(await rows(page)).toHaveLength(3);
  });

  test('a new report that the filters hide is announced', async () => {
    const page = await opened(['error', 'no stock']);
    await page.click('.filters .warning');
    await cause(page, ['warn', 'low']);
    expect(await page.run(() => $('.filters [role=status]').textContent)).toBe('1 hidden, 1 new');
  });

  test('what has just happened, or happened again, is on top and shown', async () => {
    const page = await opened(['error', 'first'], ['warn', 'second']);
    await cause(page, ['warn', 'third']);
    expect([await rows(page), await shown(page)]).toEqual([['third', 'second', 'first'], 'third']);
    await cause(page, ['error', 'first']);
    expect([await rows(page), await shown(page)]).toEqual([['first', 'third', 'second'], 'first']);
    // A warning that merely repeats does not push an error aside.
    await cause(page, ['warn', 'second']);
    expect([await rows(page), await shown(page)]).toEqual([['second', 'first', 'third'], 'first']);
  });

  test('a report that is being read stays, and the new one is marked above it', async () => {
    const page = await opened(['warn', 'first'], ['warn', 'second']);
    await page.click('.row', 'first');
    await cause(page, ['error', 'third']);
    expect(await shown(page)).toBe('first');
    expect(await page.run(() => $$('.row').map((row) => !!row.querySelector('.new')))).toEqual([true, false, false]);
  });

  test('a row reads as its newest variant, while the one that is being read stays', async () => {
    const page = await opened(['error', 'Status 422']);
    await cause(page, ['error', 'Status 500']);
    expect([await rows(page), await shown(page)]).toEqual([['Status 500'], 'Status 500']);
    await page.click('.row');
    await cause(page, ['error', 'Status 503']);
    expect([await rows(page), await shown(page)]).toEqual([['Status 503'], 'Status 500']);
  });

  test('what came while the panel was shut is marked as it opens', async () => {
    const page = await opened(['error', 'no stock']);
    await cause(page, ['warn', 'low']);
    await page.click('.row', 'no stock');
    await page.click('.badge');
    await cause(page, ['warn', 'low']);
    await page.click('.badge');
    expect(await page.run(() => $('.row', 'low').querySelector('.age').textContent)).toBe('new');
  });

  test('far down a list, a new row gives a sign, and Delete takes the selected row past the 50th', async () => {
    const word = (n) => `Item ${String(n).replace(/\d/g, (digit) => 'abcdefghij'[digit])} is low`;
    const page = await opened(...Array.from({ length: 50 }, (_, n) => ['warn', word(n)]));
    await page.click('.row', word(0));
    await cause(page, ['warn', 'late'], ['warn', 'lost']);
    const signInView = () => {
      const { x, y } = $('.lead button').getBoundingClientRect();
      return [
        $('.rows').scrollTop > 0,
        $('.rows')
          .getRootNode()
          .elementFromPoint(x + 9, y + 5).textContent,
      ];
    };
    expect(await page.run(signInView)).toEqual([true, '2 new']);
    await page.press('Delete');
    const left = (await page.reports()).map(({ message }) => message);
    expect([left.length, left.includes(word(0))]).toEqual([51, false]);
    await page.click('.lead button');
    expect(await shown(page)).toBe('lost');
  });

  test('a search finds what was sent, and the part of an argument that its line leaves out', async () => {
    const page = await opened(['warn', 'other']);
    const report = explainedReport();
    report.request.sent = 'marmalade';
    report.frames[1].parameters = [['n', { label: 'Object', entries: [['deep', '"quince"']] }]];
    await page.run((file) => Carp.importReports(file), exportOf(report));
    for (const text of ['marmalade', 'quince']) {
      await search(page, text);
      expect(await rows(page)).toEqual(['Request failed']);
    }
  });

  test('a search shows the variant, the cause or the function that it found', async () => {
    const page = await opened(['warn', 'Order 17 is late'], ['warn', 'Order 42 is late'], ['priceOf']);
    await search(page, '42 late');
    expect([await rows(page), await shown(page)]).toEqual([['Order 42 is late'], 'Order 42 is late']);
    const found = () => $$('.where').map((where) => where.textContent);
    await search(page, 'disk');
    expect(await page.run(found)).toEqual(['caused by disk full']);
    await search(page, 'priceof');
    expect(await page.run(found)).toEqual([expect.stringMatching(/priceOf/)]);
  });

  test('the muted filter unfolds an earlier muted report, which is marked', async () => {
    const page = await opened(['warn', 'noise']);
    await page.click('.actions button', 'Mute');
    await page.reload();
    await cause(page, ['error', 'no stock']);
    await page.click('.badge');
    await page.click('.filters button', '1 muted');
    expect(await page.run(() => $('.row.muted', 'noise').querySelector('.tag').textContent)).toBe('muted');
  });

  test('keys lead from the search box to the list, move in it and delete', async () => {
    const page = await opened(['warn', 'apples'], ['warn', 'beans'], ['warn', 'corn']);
    await page.click('.filters input');
    await search(page, 'beans');
    await page.press('Escape');
    expect(await rows(page)).toHaveLength(3);
    await page.press('ArrowDown');
    expect(await focused(page)).toContain('beans');
    await page.press('End');
    expect(await shown(page)).toBe('apples');
    await page.press('Home');
    await page.press('Delete');
    expect([await rows(page), await focused(page)]).toEqual([['beans', 'apples'], expect.stringContaining('beans')]);
  });

  test('Tab reaches the list while the selected row is folded away', async () => {
    const page = await opened(['warn', 'old news']);
    await page.reload();
    await cause(page, ['error', 'no stock']);
    await page.click('.badge');
    await page.click('.fold');
    await page.click('.row', 'old news');
    await page.run(() => [$('.fold').click(), $('.filters button', 'muted').focus()].length);
    await page.press('Tab');
    expect(await focused(page)).toContain('no stock');
  });
});
