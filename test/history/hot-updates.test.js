/** A fault that a hot update fixes goes quiet. webpack and the frameworks are in `recipes/`. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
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
  async function startWithPlugin(files, options = { terminal: false }) {
    const root = projectOf({ ...FILES, 'menu.js': '', 'index.html': `<!doctype html><body>${APP}`, ...files });
    const site = await startVite(root, { plugins: [carp(options)] });
    onTestFinished(site.close);
    return { root, site, page: await visit(site.url) };
  }

  test('a typo is one error, and once it is mended nothing is current', async () => {
    const { root, page } = await startWithPlugin({ 'stock.js': 'window.isReady = true;' });
    await page.until(() => window.isReady);
    writeFileSync(join(root, 'stock.js'), 'const = ;');
    await page.reports(2);
    await page.until(() => $('.badge').textContent.trim() === '1 error');
    await edit(page, root, '');
    await page.until(async () => (await Carp.reports()).every(({ current }) => !current));
  });

  test('what Vite adds to a plain module is in no excerpt, column or group', async () => {
    const source = `import('./stock.js').then(() => { throw new Error(import.meta.env.MODE); });${ACCEPT}`;
    const { root, page } = await startWithPlugin({ 'cart.js': source, 'stock.js': '' }, { rewrite: false });
    const [first] = await page.reports(1);
    expect(first.blame).toMatchObject({ line: 1, column: source.indexOf('new') });
    expect(first.blame.excerpt.lines[0]).toMatch(/^import\("\/stock.js"\)/);
    await edit(page, root, '');
    await page.until(async () => (await Carp.reports()).some(({ count, current }) => count > 1 && current));
    expect((await page.reports()).map(({ group }) => group)).toEqual([first.group]);
  });

  const standingIn = (root) => {
    const lines = readFileSync(join(root, 'carp.jsonl'), 'utf8').trim().split('\n');
    return lines.map((line) => JSON.parse(line).current).join();
  };

  test('the file hears that a flood has ended, though the variants that it has were evicted', async () => {
    const flood = `for (let n = 0; n < 50; n++) console.warn('Order ' + n);`;
    const { root, page } = await startWithPlugin({ 'stock.js': flood }, { file: 'carp.jsonl', maxReports: 5 });
    await page.reports(5);
    await edit(page, root, '');
    await eventually(() => standingIn(root) === 'true,true,true,false,false,false');
  });

  test('the file hears of a fault that came as the last page left', async () => {
    const leaving = `if (!sessionStorage.hasLeft) onpagehide = () => {
      sessionStorage.hasLeft = true;
      throw new Error('no session');
    };`;
    const { root, page } = await startWithPlugin({ 'stock.js': leaving }, { file: 'carp.jsonl' });
    await page.reload();
    await eventually(() => standingIn(root) === 'false');
  });

  test('the file hears of a fault that was fixed while the server was down', async () => {
    const { root, site } = await startWithPlugin({}, { file: 'carp.jsonl' });
    await eventually(() => standingIn(root) === 'true');
    await site.close();
    writeFileSync(join(root, 'stock.js'), '');
    const again = await startVite(root, { plugins: [carp({ file: 'carp.jsonl' })] });
    onTestFinished(again.close);
    await visit(again.url);
    await eventually(() => standingIn(root) === 'true,false');
  });

  test('the terminal tells of a group once, and the file of its end after an update or a reload', async () => {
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
    await eventually(() => standingIn(root).endsWith('false,false,false'));
    writeFileSync(join(root, 'main.js'), '');
    await eventually(() => standingIn(root).endsWith('false,false,false,false'));
    expect(printed.sort()).toEqual([
      '[carp] warning (console.warn): Order 0',
      '[carp] warning (console.warn): no menu',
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
