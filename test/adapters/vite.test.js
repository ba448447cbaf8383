import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { expect, onTestFinished, test, vi } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { createReceiver } from '../../dist/module/dev-server/output.js';
import { createScrubber } from '../../dist/module/redact/scrubber.js';
import { build, createLogger } from '../../node_modules/vite/dist/node/index.js';
import { filledWith, sampleReport } from '../support/sample.js';
import { inChromium, projectOf, siteOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { eventually, sleep } from '../support/wait.js';

const CART = `export const a = 1;\ntype Gone = never;\nconsole.error('no stock, token=' + 'abc');\nif (import.meta.hot) import.meta.hot.accept();\n`;
const FILES = {
  'index.html': `<!doctype html><html><head><script>window.isFirst = !!window.Carp</script></head><body><script type="module" src="/src/main.ts"></script></body></html>`,
  'src/main.ts': `import './cart';`,
  'src/cart.ts': CART,
};

function collectingLogger(printed) {
  const print = (text) => printed.push(text);
  return {
    ...createLogger('silent'),
    warn: print,
    error: print,
    info: (text) => text.startsWith('[carp]') && print(text),
  };
}

inChromium(({ visit }) => {
  async function start(options, base = '/') {
    const root = projectOf(FILES);
    const printed = [];
    const site = await startVite(root, { base, plugins: [carp(options)], customLogger: collectingLogger(printed) });
    onTestFinished(site.close);
    const page = await visit(site.url + base);
    await page.reports(1);
    return { root, printed, page };
  }

  test.each(['/', '/shop/app/'])(
    'under the base %s, loads before any app code and prints the blame, redacted',
    async (base) => {
      const { page, printed, root } = await start({ file: 'logs/carp.jsonl' }, base);
      expect(await page.run(() => isFirst)).toBe(true);
      await eventually(() => printed.length);
      expect(printed).toEqual([
        expect.stringMatching(
          /^\[carp\] error \(console.error\): no stock, token=\[redacted\]\n {4}at src\/cart.ts:3:9\n/,
        ),
      ]);
      const lines = readFileSync(join(root, 'logs/carp.jsonl'), 'utf8').trim().split('\n');
      expect(lines.map((line) => JSON.parse(line))).toMatchObject([
        { version: 1, blame: { file: 'src/cart.ts', line: 3 } },
      ]);
    },
  );

  test('"Open in editor" reaches the editor through Vite\'s route', async () => {
    const folder = projectOf({});
    writeFileSync(join(folder, 'code'), `#!/bin/sh\necho "$@" > "${folder}/opened"\n`, { mode: 0o755 });
    vi.stubEnv('LAUNCH_EDITOR', join(folder, 'code'));
    onTestFinished(vi.unstubAllEnvs);
    const { page, root } = await start({}, '/shop/');
    await page.click('.badge');
    await page.click('button', 'Open in editor');
    expect(await eventually(() => readFileSync(join(folder, 'opened'), 'utf8'))).toContain(`${root}/src/cart.ts:3:9`);
  });

  test('a page of a backend on another origin gets Carp, and its editor, and is told when that fails', async () => {
    const folder = projectOf({});
    writeFileSync(join(folder, 'code'), `#!/bin/sh\necho "$@" > "${folder}/opened"\n`, { mode: 0o755 });
    vi.stubEnv('LAUNCH_EDITOR', join(folder, 'code'));
    onTestFinished(vi.unstubAllEnvs);
    const root = projectOf(FILES);
    const vite = await startVite(root, { plugins: [carp()] });
    onTestFinished(vite.close);
    const tags = ['@vite/client', 'src/main.ts'].map(
      (path) => `<script type="module" src="${vite.url}/${path}"></script>`,
    );
    const page = await visit((await siteOf({ '/': `<body>${tags.join('')}` })).url);
    await page.until(() => $('.badge'));
    await page.click('.badge');
    await page.click('.row', 'no stock');
    await page.click('button', 'Open in editor');
    expect(await eventually(() => readFileSync(join(folder, 'opened'), 'utf8'))).toContain(`${root}/src/cart.ts:3:9`);
    await vite.close();
    await page.click('button', 'Open in editor');
    await page.until(() => $('.status', 'Could not open the editor'));
  });

  test('a hot update makes a report earlier, and its repeat is the same report again', async () => {
    const { page, root } = await start();
    writeFileSync(join(root, 'src/cart.ts'), CART.replace('console.error', 'String'));
    await page.until(async () => !(await Carp.reports())[0].current);
    // Vite's watcher takes edits that come close together for one.
    await sleep(300);
    writeFileSync(join(root, 'src/cart.ts'), `${CART}\nconsole.warn('new');`);
    const [first, second] = await page.reports(2);
    expect(second.blame.excerpt.lines.join()).toContain("console.warn('new')");
    expect([first.count > 1, first.current, second.blame.line]).toEqual([true, true, 6]);
  });

  test("records Vite's compile error, and leaves the screen to Vite's overlay", async () => {
    const { page, root } = await start();
    writeFileSync(join(root, 'src/cart.ts'), `\nconst broken = ;\n`);
    await page.until(() => !!document.querySelector('vite-error-overlay'));
    const found = await page.until(async () =>
      (await Carp.reports()).find((report) => report.name === 'CompileError' && !report.pending),
    );
    expect(found.blame).toMatchObject({ file: 'src/cart.ts', line: 2 });
    expect(found.message).not.toContain('\x1b');
    expect(await page.panelText()).toBeUndefined();
  });

  test.each([
    ['template', '<template>\n  <p></p>\n    </b>\n</template>'],
    ['script', '<template><p /></template>\n<script setup>\na = ;\n</script>'],
  ])("a compile error in a Vue file's %s has its own line and column", async (_part, template) => {
    const root = projectOf({ ...FILES, 'src/main.ts': `console.warn('ready');`, 'src/cart.vue': template });
    const site = await startVite(root, { plugins: [vue(), carp()] });
    onTestFinished(site.close);
    const page = await visit(site.url);
    await fetch(`${site.url}/src/cart.vue`);
    const found = await page.until(async () =>
      (await Carp.reports()).find((report) => report.name === 'CompileError' && !report.pending),
    );
    expect(found.blame).toMatchObject({ file: 'src/cart.vue', line: 3, column: 5 });
  });

  test('overlayInTests: false keeps the overlay from a driven browser, and the terminal still hears', async () => {
    const { page, printed } = await start({ overlayInTests: false });
    await eventually(() => printed.length);
    expect(await page.run(() => document.querySelector('carp-overlay'))).toBeNull();
  });

  test('passes options to the page, RegExps too', async () => {
    const { page, printed } = await start({ ignore: [/NO STOCK/i] });
    expect(await page.reports()).toMatchObject([{ muted: true }]);
    expect(printed).toEqual([]);
  });
});

test('a production build holds no byte of it', async () => {
  const built = async (plugins) =>
    (
      await build({ root: projectOf(FILES), configFile: false, logLevel: 'silent', plugins, build: { write: false } })
    ).output.map((file) => file.code ?? file.source);
  expect(await built([carp()])).toEqual(await built([]));
});

test('two folders with no package name are two projects', () => {
  const projectAt = (root) => {
    const plugin = carp();
    plugin.configResolved.handler({ root, base: '/', plugins: [] });
    return /\["project"\]: "(.+?)"/.exec(plugin.load('/@carp-overlay/carp.core.js').code)[1];
  };
  const [one, two] = [projectOf({ 'package.json': '{}' }), projectOf({ 'package.json': '{}' })];
  expect(projectAt(one)).toBe(projectAt(one));
  expect(projectAt(one)).not.toBe(projectAt(two));
});

test('a wrong option fails as the config loads', () => {
  expect(() => carp({ librar: [] })).toThrow('unknown option "librar"');
  expect(() => carp({ overlayInTests: 'no' })).toThrow('"overlayInTests" must be true or false');
  expect(() => carp({ onReport() {} })).toThrow('"onReport" cannot be sent to the page');
});

test('what comes from the page is checked, bounded, stripped of escapes, and never a path', () => {
  const folder = projectOf({});
  const printed = [];
  const file = join(folder, 'carp.jsonl');
  const receiver = createReceiver({
    logger: collectingLogger(printed),
    scrubber: createScrubber(true),
    terminal: true,
    file,
  });
  const receive = (data) => receiver.receive(data && typeof data === 'object' ? { ...data, current: true } : data, {});
  const elsewhere = join(folder, 'elsewhere');
  receive({ ...filledWith(`\x1b[2J\x9b\rtoken="abc"\n${'x'.repeat(15_000)}`), id: 'a1', file: elsewhere });
  for (const junk of [null, 'text', sampleReport({ message: 'x'.repeat(1e6) })]) receive(junk);
  expect(printed.slice(1)).toEqual(Array(3).fill(expect.stringContaining('was not written')));
  expect(printed[0].length).toBeLessThan(10_000);
  expect((printed[0] + readFileSync(file, 'utf8')).replaceAll('\n', '')).not.toMatch(/\p{Cc}|abc/u);
  expect(existsSync(elsewhere)).toBe(false);

  for (let index = 0; index < 500; index++) receive(sampleReport());
  receive(sampleReport({ group: 'other', level: 'fatal', message: 'still heard' }));
  expect(printed.length).toBeLessThan(110);
  expect(printed.at(-1)).toContain('still heard');
});
