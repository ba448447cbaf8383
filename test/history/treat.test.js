/** "Treat as library" on a helper that several callers share. */
import { expect, test } from 'vitest';
import { inDatabase } from '../support/database.js';
import { inChromium } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const FILES = {
  'helper.js': `export function check(date) {\n  console.error('bad date'); // helper\n}`,
  'client.js': `export const send = (url) => fetch(url).then(() => 0);`,
  'main.js': `import { check } from './helper.js';
import { send } from './client.js';
window.cases = {
  cart() { check('soon'); }, // cart
  shop() { check('late'); }, // shop
  orders() { send('/api/404'); }, // orders
};`,
};

const all = (page) => page.run(() => Carp.reports({ caught: true }));
const stored = (page) => inDatabase(page, (store) => [store.getAll()]);

async function toggle(page, file) {
  await page.run((file) => Carp.show() ?? $(`.treat[title="${file}"]`).click(), file);
  return all(page);
}

inChromium(({ visit }) => {
  test('it moves the blame and changes nothing that is stored, so taking it back is exact', async () => {
    const page = await openViteApp(visit, FILES);
    const before = await page.cause('cart');
    const records = await stored(page);
    const [{ id, group, blame }] = await toggle(page, 'helper.js');
    expect([id, group, blame]).toMatchObject([before[0].id, before[0].group, page.at('cart')]);
    expect(await page.run(() => $('.why').textContent)).toMatch(/^Blamed main.js:4/);
    expect(await stored(page)).toEqual(records);
    expect(await toggle(page, 'helper.js')).toEqual(before);
  });

  test('what happens meanwhile joins the same row, is printed as treated, and keeps its arguments', async () => {
    const page = await openViteApp(visit, FILES);
    await page.cause('cart');
    await eventually(() => page.printed.length);
    await toggle(page, 'helper.js');
    await page.reload();
    await page.run(() => cases.shop());
    expect(await page.allReports(1)).toMatchObject([{ count: 2, blame: page.at('shop') }]);
    expect(await eventually(() => page.printed[1])).toMatch(/\n {4}at main.js:5:/);
    expect(await toggle(page, 'helper.js')).toMatchObject([
      { count: 2, blame: { ...page.at('helper', 'helper.js'), args: 'date: "late"' } },
    ]);
  });

  test('taking it back does not leave the blame on a request helper', async () => {
    const page = await openViteApp(visit, FILES);
    const before = await page.cause('orders');
    expect(before).toMatchObject([{ blame: page.at('orders') }]);
    await toggle(page, 'client.js');
    expect(await toggle(page, 'client.js')).toEqual(before);
    expect(await page.cause('orders')).toMatchObject([{ id: before[0].id, blame: page.at('orders') }]);
  });

  test('Undo brings a deleted report back as it was stored', async () => {
    const page = await openViteApp(visit, FILES);
    const before = await page.cause('cart');
    await toggle(page, 'helper.js');
    await page.click('button', 'Delete');
    await page.run(() => $('.undo').click());
    expect(await toggle(page, 'helper.js')).toEqual(before);
  });
});
