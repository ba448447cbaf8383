/** A fault that a hot update fixes goes quiet. webpack and the frameworks are in `recipes/`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/integrations/vite/plugin.js';
import { createLogger } from '../../node_modules/vite/dist/node/index.js';
import { html, ROOT } from '../support/site.js';
import { inChromium, inEachEngine, projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { eventually } from '../support/wait.js';

const BROKEN = `setTimeout(() => { throw new Error('no stock'); });`;
const ACCEPT = `\nif (import.meta.hot) import.meta.hot.accept();`;
const APP = '<script type="module" src="/main.js"></script>';
const FILES = {
  'main.js': `import './cart.js';\nimport './menu.js';`,
  // The module that accepts the update is not the one at fault.
  'cart.js': `import './stock.js';${ACCEPT}`,
  'stock.js': BROKEN,
  'menu.js': `console.warn('no menu');${ACCEPT}`,
};

const states = (page) =>
  page.run(async () => (await Carp.reports()).map(({ message, current }) => `${message} ${current}`).sort());

/** Resolves once the page has run the new text. */
async function edit(page, root, text) {
  const mark = `edit${Date.now()}`;
  writeFileSync(join(root, 'stock.js'), `${text}\nwindow.${mark} = true;`);
  await page.until((mark) => window[mark], mark);
}

inEachEngine(({ visit }) => {
  test.each(['the script tag', 'the plugin'])(
    'with %s, badge and panel clear with the fix and return with the fault',
    async (how) => {
      const isPlugin = how === 'the plugin';
      const root = projectOf({
        ...FILES,
        'index.html': isPlugin ? `<!doctype html><body>${APP}` : html({ body: APP }),
      });
      const site = await startVite(root, isPlugin ? { plugins: [carp()] } : { publicDir: join(ROOT, 'dist') });
      onTestFinished(site.close);
      const page = await visit(site.url);
      await page.reports(2);
      expect(await page.panelText()).toContain('no stock');

      await edit(page, root, '');
      await page.until(() => $('.panel').hidden && $('.badge').textContent.trim() === '1 warning');
      expect(await states(page)).toEqual(['no menu true', 'no stock false']);

      await edit(page, root, BROKEN);
      await page.until(() => !$('.panel').hidden && $('.badge', '1 fatal'));
      expect(await states(page)).toEqual(['no menu true', 'no stock true']);
    },
  );
});

inChromium(({ visit }) => {
  test('the terminal and the file tell of a group once, and when it has gone by an update or a reload', async () => {
    const flood = `for (let n = 0; n < 200; n++) console.warn('Order ' + n);`;
    const root = projectOf({ ...FILES, 'stock.js': flood, 'index.html': `<!doctype html><body>${APP}` });
    const printed = [];
    const print = (text) => text.startsWith('[carp]') && printed.push(text.split('\n')[0]);
    const customLogger = { ...createLogger('silent'), info: print, warn: print, error: print };
    const site = await startVite(root, { plugins: [carp({ file: 'carp.jsonl' })], customLogger });
    onTestFinished(site.close);
    const page = await visit(site.url);
    await page.reports(201);
    await edit(page, root, '');
    await eventually(() => printed.length >= 3);
    writeFileSync(join(root, 'main.js'), '');
    await eventually(() => printed.length >= 4);
    expect([...printed.slice(0, 2).sort(), ...printed.slice(2)]).toEqual([
      '[carp] warning (console.warn): Order 0',
      '[carp] warning (console.warn): no menu',
      expect.stringMatching(/^\[carp\] gone: Order \d \(stock\.js:1:\d+\)$/),
      expect.stringContaining('[carp] gone: no menu (menu.js:1:'),
    ]);
    const lines = readFileSync(join(root, 'carp.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const idsOf = (current) =>
      lines
        .filter((line) => line.current === current)
        .map(({ id }) => id)
        .sort();
    expect([idsOf(true).length, idsOf(false)]).toEqual([4, idsOf(true)]);
  });
});
