import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { createLogger } from '../../node_modules/vite/dist/node/index.js';
import { inEachEngine, projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { eventually } from '../support/wait.js';

const CART = `type Gone = never;\n\nconsole.error('no stock');\nimport.meta.hot.accept();\n`;
const FILES = {
  'index.html': `<!doctype html><html><head><script>window.isFirst = !!window.Carp</script></head>
    <body><main></main><script type="module" src="/src/main.ts"></script></body></html>`,
  'src/main.ts': `import './shop.css';\nimport './cart';`,
  'src/shop.css': 'main { margin: 0 }',
  'src/cart.ts': CART,
};

async function startBundled(files, config) {
  const root = projectOf({ ...FILES, ...files });
  const printed = [];
  const print = (text) => printed.push(text);
  const site = await startVite(root, {
    experimental: { bundledDev: true },
    plugins: [vue(), carp()],
    customLogger: { ...createLogger('silent'), warn: print, error: print },
    ...config,
  });
  onTestFinished(site.close);
  return { root, printed, url: site.url };
}

inEachEngine(({ visit }) => {
  test.each(['/', '/shop/'])(
    'under bundledDev and the base %s, Carp loads first and prints the blame',
    async (base) => {
      const { url, printed } = await startBundled({}, { base });
      const page = await visit(url + base);
      expect(await page.reports(1)).toMatchObject([{ blame: { file: 'src/cart.ts', line: 3 } }]);
      expect(await page.run(() => isFirst)).toBe(true);
      await eventually(() => printed.length);
      expect(printed).toEqual([expect.stringMatching(/^\[carp\] .*no stock\n {4}at src\/cart.ts:3:/)]);
    },
  );

  test('under bundledDev, an edit outdates a report, and a compile error is one more', async () => {
    const { url, root, printed } = await startBundled({}, { server: { hmr: { overlay: false } } });
    const page = await visit(url);
    await eventually(() => printed.length);
    writeFileSync(join(root, 'src/cart.ts'), `\nconst broken = ;\n`);
    await page.until(async () => !(await Carp.reports())[0].current);
    expect(await page.reports(2)).toMatchObject([
      {},
      { name: 'CompileError', blame: { file: 'src/cart.ts', line: 2 } },
    ]);
  });

  test("under bundledDev, a Vue template's tag is blamed", async () => {
    const { url } = await startBundled({
      'src/main.ts': `import { createApp } from 'vue';\nimport Shop from './Shop.vue';\ncreateApp(Shop).mount('main');`,
      'src/Shop.vue': `<template>\n  <p>\n    <img :src="src" />\n  </p>\n</template>\n<script setup>const src = location.origin + '/nope.png';</script>`,
    });
    const page = await visit(url);
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'src/Shop.vue', line: 3 } }]);
  });
});

test('under bundledDev with no HTML entry, the terminal says that Carp cannot load', async () => {
  const { printed } = await startBundled({}, { build: { rolldownOptions: { input: 'src/main.ts' } } });
  expect(printed).toContainEqual(expect.stringMatching(/^\[carp\] .*bundledDev/));
});
