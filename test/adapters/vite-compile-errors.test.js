import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import vue from '@vitejs/plugin-vue';
import { describe, expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { lineOf } from '../support/site.js';
import { inChromium, inEachEngine, projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { eventually } from '../support/wait.js';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="/main.js"></script>';
const RULES = '.b { top: 0; left: 0; right: 0 }\n'.repeat(6);
const component = (attributes, style) => `<template><p /></template>\n\n<style ${attributes}>\n${style}</style>\n`;

/** Each fault is on the line that says "nope". */
const STYLES = {
  'parts/_my a.scss': '\n\n\n\n.a { color: $nope; }\n',
  'parts/_mixin.scss': '\n\n@mixin paint {\n  color: $nope;\n}\n',
  'parts/a.less': '\n\n\n\n.a { color: @nope; }\n',
  'parts/a.styl': '\n\n\n\n.a\n  color: nope(1 +)\n',
  'parts/a.css': '\n\n\n\n.a { nope red; }\n',
  'parts/fine.css': RULES,
  'uses.scss': `@use "./parts/my a" as a;\n${RULES}`,
  'includes.scss': `@use "./parts/mixin";\n.a { @include mixin.paint; }\n${RULES}`,
  'imports.less': `@import "./parts/a.less";\n${RULES}`,
  'imports.styl': '@import "./parts/a.styl"\n',
  'imports.css': `@import "./parts/a.css";\n${RULES}`,
  'own.scss': `\n.a { color: $nope; }\n${RULES}`,
  'own.less': `\n.a { color: @nope; }\n${RULES}`,
  'own.styl': '\n.a\n  color: nope(1 +)\n',
  'own.css': `@import "./parts/fine.css";\n.a { nope red; }\n${RULES}`,
  'UsesSass.vue': component('lang="scss"', `@use "./parts/my a" as a;\n${RULES}`),
  'ImportsLess.vue': component('lang="less"', `@import "./parts/a.less";\n${RULES}`),
  'ImportsCss.vue': component('', `@import "./parts/a.css";\n${RULES}`),
  'OwnSass.vue': component('lang="scss"', `.a { color: $nope; }\n${RULES}`),
  'OwnLess.vue': component('lang="less"', `.a { color: @nope; }\n${RULES}`),
  'OwnStylus.vue': component('lang="stylus"', '.ab\n  color: nope(1 +)\n'),
  'OwnCss.vue': component('scoped', `.a { nope red; }\n${RULES}`),
  'parts/light.css': '\n\n\n\n.a..nope { top: 0 }\n',
  'light.css': `@import "./parts/light.css";\n${RULES}`,
  'LightImports.vue': component('', `@import "./parts/light.css";\n${RULES}`),
  'LightOwn.vue': component('', `.a..nope { top: 0 }\n${RULES}`),
  'compiled.scss': `// A comment\n// that Sass drops.\n.a { @nope; }\n${RULES}`,
};

const IN_PARTIALS = {
  'uses.scss': 'parts/_my a.scss',
  'includes.scss': 'parts/_mixin.scss',
  'imports.less': 'parts/a.less',
  'imports.styl': 'parts/a.styl',
  'imports.css': 'parts/a.css',
  'UsesSass.vue': 'parts/_my a.scss',
  'ImportsLess.vue': 'parts/a.less',
  'ImportsCss.vue': 'parts/a.css',
};
const OWN = Object.keys(STYLES).filter((name) => /^own/i.test(name));
const placeIn = (file) => `${file}:${lineOf(STYLES[file], 'nope')}`;
const PLACES = Object.fromEntries(
  [...Object.keys(IN_PARTIALS), ...OWN].map((entry) => [entry, placeIn(IN_PARTIALS[entry] ?? entry)]),
);

inChromium(({ visit }) => {
  describe.each([6, 8])('Vite %s', (version) => {
    /** Where each entry's compile error is blamed. */
    async function blames(entries, { preprocessorOptions, ...rest } = {}) {
      // Stylus remembers a text under the name of the first file that had it, in whichever project.
      const stylus = { cache: false, ...preprocessorOptions?.stylus };
      const css = { ...rest, preprocessorOptions: { ...preprocessorOptions, stylus, styl: stylus } };
      const root = projectOf({ ...STYLES, 'index.html': PAGE, 'main.js': '' });
      const server = { preTransformRequests: false };
      const site = await startVite(root, { css, server, plugins: [vue(), carp()] }, version);
      onTestFinished(site.close);
      const page = await visit(site.url);
      const found = {};
      for (const entry of entries) {
        // Vitest would rewrite an import in a function.
        await page.run(`() => Carp.clear().then(() => import('/${entry}').catch(() => {}))`);
        const [{ blame }] = await page.reports(1);
        found[entry] = blame && `${blame.file}:${blame.line}`;
      }
      return found;
    }

    test('an error in a style is blamed on its own line of its own file', async () => {
      expect(await blames(Object.keys(PLACES))).toEqual(PLACES);
    });

    test('so it is under Lightning CSS', async () => {
      const found = await blames(['light.css', 'LightImports.vue', 'LightOwn.vue'], { transformer: 'lightningcss' });
      expect(Object.values(found)).toEqual(['parts/light.css', 'parts/light.css', 'LightOwn.vue'].map(placeIn));
    });

    test("the lines of additionalData are not counted as the file's", async () => {
      const preprocessorOptions = {
        scss: { additionalData: '$a: 1;\n$b: 2;\n' },
        less: { additionalData: '@a: 1;\n' },
        stylus: { additionalData: 'a = 1\n' },
      };
      expect(await blames(Object.keys(PLACES), { preprocessorOptions })).toEqual({ ...PLACES, 'OwnLess.vue': null });
    });

    test('a line of text that is in no file is not blamed', async () => {
      const refuse = (rule) => {
        throw rule.error('Unknown rule');
      };
      const css = {
        preprocessorOptions: { less: { additionalData: (source) => `@a: 1;\n${source}` } },
        postcss: { plugins: [{ postcssPlugin: 'strict', AtRule: { nope: refuse } }] },
      };
      expect(await blames(['own.less', 'compiled.scss', 'imports.less'], css)).toEqual({
        'own.less': null,
        'compiled.scss': null,
        'imports.less': PLACES['imports.less'],
      });
    });
  });
});

inEachEngine(({ visit }) => {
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
