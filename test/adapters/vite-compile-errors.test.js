import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { inChromium, projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/main.js"></script>';
const component = (attributes, style) => `<template><p /></template>\n\n<style ${attributes}>\n${style}</style>\n`;
const STYLES = {
  'parts/_a.scss': '\n\n\n\n.a { color: $nope; }\n',
  'parts/a.css': '\n\n\n\n.a { nope red; }\n',
  'uses.scss': '@use "./parts/a";',
  'imports.css': '@import "./parts/a.css";',
  'UsesSass.vue': component('lang="scss"', '@use "./parts/a";'),
  'OwnCss.vue': component('scoped', '.a { nope red; }'),
};

test('under bundledDev the plugin says that it is off, and stays out', async () => {
  const printed = [];
  const user = { experimental: { bundledDev: true }, customLogger: { warn: (text) => printed.push(text) } };
  expect(carp().apply(user, { command: 'serve' })).toBe(false);
  expect(printed).toEqual([expect.stringMatching(/^\[carp\] .*bundledDev/)]);
});

inChromium(({ visit }) => {
  test('a lazy module with a broken import is one row, on the line of that import', async () => {
    const page = await openViteApp(visit, {
      'main.js': `window.cases = { go: () => import(/* @vite-ignore */ location.origin + '/routes/lazy.js').catch(console.error) };`,
      'routes/lazy.js': `\nimport './nope.js';`,
    });
    await eventually(page.site.isConnected);
    expect((await page.cause('go', 2)).filter(({ muted }) => !muted)).toMatchObject([
      { name: 'CompileError', blame: { file: 'routes/lazy.js', line: 2 } },
    ]);
  });

  test("an error in a style has the compiler's words, and no line of Vite's", async () => {
    const root = projectOf({ ...STYLES, 'index.html': PAGE, 'main.js': '' });
    const site = await startVite(root, { server: { preTransformRequests: false }, plugins: [vue(), carp()] });
    onTestFinished(site.close);
    const page = await visit(site.url);
    await eventually(site.isConnected);
    for (const entry of Object.keys(STYLES).filter((name) => !name.startsWith('parts/'))) {
      // Vitest would rewrite an import in a function.
      await page.run(`() => Carp.clear().then(() => import('/${entry}').catch(() => {}))`);
      const [report] = await page.reports(1);
      expect(report, entry).toMatchObject({
        name: 'CompileError',
        message: expect.stringContaining('nope'),
        blame: null,
      });
    }
  });

  test.each([6, 8])("with Vite %s's overlay off, a compile error is one report", async (version) => {
    const root = projectOf({
      'index.html': PAGE,
      'main.js': `import './cart.ts';`,
      'cart.ts': 'import.meta.hot.accept();',
    });
    const site = await startVite(root, { plugins: [carp()], server: { hmr: { overlay: false } } }, version);
    onTestFinished(site.close);
    const page = await visit(site.url);
    await eventually(site.isConnected);
    await page.run(() => {
      const { error } = console;
      window.logged = '';
      console.error = (...args) => {
        window.logged += args.join(' ');
        error(...args);
      };
    });
    writeFileSync(join(root, 'cart.ts'), 'import.meta.hot.accept();\nconst broken = ;\n');
    await page.until(() => logged.includes('Internal Server Error') && logged.includes('Failed to reload'));
    await page.run(() => console.error('still heard'));
    expect((await page.reports(2)).filter(({ muted }) => !muted)).toMatchObject([
      { name: 'CompileError', blame: { file: 'cart.ts', line: 2 } },
      { message: 'still heard' },
    ]);
  });
});
