import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { expect, test } from 'vitest';
import { freePort } from '../support/site.js';
import { inChromium } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

async function start(visit, files, given = {}) {
  const page = await openViteApp(visit, files, { ...given, options: { file: 'carp.jsonl' } });
  const lines = () =>
    readFileSync(join(page.root, 'carp.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  return Object.assign(page, {
    /** What each line of the file says of the fault. */
    written: () => lines().flatMap(({ level, current }) => (level === 'fatal' ? current : [])),
    /** How each entry in the terminal begins. */
    said: () => page.printed.flatMap((text) => /^\[carp\] (.*?fatal)/.exec(text)?.[1] ?? []),
    edit(file, from, to) {
      const path = join(page.root, file);
      writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    },
    /** Resolves once the server has all that `tab` has to tell. */
    async heard(tab, word) {
      await tab.reports(1);
      await tab.run((word) => Carp.flush(console.warn(word)), word);
      await eventually(() => page.printed.some((text) => text.includes(`: ${word}\n`) || text.endsWith(`: ${word}`)));
    },
  });
}

const CLICK = {
  'main.js': `import { total } from './cart.js';\nwindow.cases = { pay: () => total({}) };`,
  'cart.js': `export function total(cart) {\n  return cart.items.length;\n}`,
};

inChromium(({ visit }) => {
  test('after an edit a report is earlier and the terminal silent, until the fault is back', async () => {
    const files = {
      'main.jsx': `import { createRoot } from 'react-dom/client'; import { Shop } from './Shop.jsx';
        createRoot(document.getElementById('app')).render(<Shop />); window.cases = {};`,
      'Shop.jsx': `export function Shop({ user }) {\n  const pay = () => user.name;\n  return <h1 onClick={pay}>One</h1>;\n}`,
    };
    const page = await start(visit, files, { entry: 'main.jsx', plugins: [react()] });
    await page.click('h1');
    await eventually(() => page.written().length);
    page.edit('Shop.jsx', 'One', 'Two');
    await eventually(() => page.written().length === 2);
    expect([page.written(), page.printed.length]).toEqual([[true, false], 1]);
    const [report] = await page.reports(1);
    expect(report.current).toBe(false);
    expect(Object.keys(report).filter((key) => /gone|edited|outdated|entry/.test(key))).toEqual([]);
    expect(await page.run(() => Object.keys(localStorage).join())).not.toContain('faults');

    await page.click('h1');
    await eventually(() => page.written().length === 3);
    expect(page.said()).toEqual(['fatal', 'It is back: fatal']);
  });

  test('one fault in three tabs is printed once, and once more when an edit has not fixed it', async () => {
    const page = await start(visit, { 'main.js': `window.cases = { edits: 0 };\ncases.no.such;` });
    const tabs = [page, await visit(page.site.url), await visit(page.site.url)];
    for (const [index, tab] of tabs.entries()) await page.heard(tab, ['ant', 'bee', 'cat'][index]);
    expect([page.said(), page.written()]).toEqual([['fatal'], [true]]);

    page.edit('main.js', 'edits: 0', 'edits: 1');
    for (const [index, tab] of tabs.entries()) {
      await tab.until(() => cases.edits);
      await page.heard(tab, ['dog', 'eel', 'fox'][index]);
    }
    expect([page.said(), page.written().at(-1)]).toEqual([['fatal', 'It is back: fatal'], true]);
  });

  test("a restart of the dev server adds no report of Carp's own", async () => {
    const page = await start(visit, CLICK, { server: { port: await freePort() } });
    await page.cause('pay');
    await eventually(() => page.written().length);
    await page.run(() => void Object.assign(window, { isOldPage: true }));
    await page.site.restart();
    await page.until(() => !window.isOldPage && !!window.cases);
    expect(await page.allReports(1)).toMatchObject([{ name: 'TypeError', current: false }]);
  });

  test("an error of the plugin's own client is no report", async () => {
    const page = await start(visit, CLICK);
    await page.run(() => {
      const frames = ['@vite/client:9:1', '@carp-overlay/connect.js:1:1'].map(
        (at) => `\n    at f (${location.origin}/${at})`,
      );
      console.error('[vite]', Object.assign(new Error('lost'), { stack: `Error: lost${frames.join('')}` }));
      console.error('heard');
    });
    expect(await page.allReports(1)).toMatchObject([{ message: 'heard' }]);
  });

  test.each([
    ['Clear', (page) => page.run(() => Carp.clear())],
    ['Mute', (page) => page.click('button', 'Mute')],
    ['leaving the page', (page) => page.goto('about:blank')],
    ['stopping the server', (page) => page.site.close()],
  ])('after %s the file says that the report is not current, and the terminal nothing', async (_name, act) => {
    const page = await start(visit, CLICK);
    await page.cause('pay');
    await eventually(() => page.written().length);
    await act(page);
    await eventually(() => page.written().length === 2);
    expect([page.written(), page.printed.length]).toEqual([[true, false], 1]);
  });
});
