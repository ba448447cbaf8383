import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import vue from '@vitejs/plugin-vue';
import { expect, test } from 'vitest';
import { inChromium, inEachEngine } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const NOT_RUN = 'not run since the edit';

async function start(visit, files, given = {}) {
  const page = await openViteApp(visit, files, { ...given, options: { file: 'carp.jsonl', ...given.options } });
  const lines = () =>
    readFileSync(join(page.root, 'carp.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const stateOf = ({ current, gone, edited }) => (current ? 'current' : gone ? 'gone' : edited ? NOT_RUN : 'earlier');
  const latest = (reports) => reports.toSorted((a, b) => a.lastSeen - b.lastSeen).at(-1);
  const said = () =>
    page.printed
      .filter((text) => text.startsWith('[carp]'))
      .map((text) => /^\[carp\] (gone|not run since the edit):/.exec(text)?.[1] ?? 'current');
  return Object.assign(page, {
    lines,
    said,
    edit(file, from, to) {
      const path = join(page.root, file);
      writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    },
    /** Waits until the page, the terminal and the file all say this of the latest report. */
    async agreeOn(state) {
      const all = async () => [stateOf(latest(await page.allReports(1))), said().at(-1), stateOf(latest(lines()))];
      await expect.poll(all, { timeout: Number(process.env.CARP_WAIT ?? 30_000) }).toEqual([state, state, state]);
    },
  });
}

const CLICK = {
  'main.js': `import { total } from './cart.js';
    window.cases = { pay: () => total({}), other: () => total({ items: [] }), ask: () => fetch('/api/404?delay=1500') };`,
  'cart.js': `export function total(cart) {\n  return cart.items.length;\n}`,
};

inEachEngine(({ visit }) => {
  test('a fault that takes a click is not run, then back, and gone only once it has run fixed', async () => {
    const page = await start(visit, CLICK);
    await page.cause('pay');
    await page.agreeOn('current');
    page.edit('cart.js', /^/, '// A comment.\n');
    await page.agreeOn(NOT_RUN);
    await page.run(() => void setTimeout(cases.pay));
    await page.agreeOn('current');

    page.edit('cart.js', 'items.length', 'items?.length');
    await page.agreeOn(NOT_RUN);
    await page.run(() => cases.pay());
    await page.agreeOn('gone');
    expect(page.said()).toEqual(['current', NOT_RUN, 'current', NOT_RUN, 'gone']);
    await page.run(() => Carp.show());
    await page.until(() => $('.panel', 'gone'));
  });
});

inChromium(({ visit }) => {
  test('another caller of the same helper is no evidence', async () => {
    const page = await start(visit, CLICK);
    await page.cause('pay');
    page.edit('cart.js', /^/, '// A comment.\n');
    await page.until(async () => (await Carp.reports())[0].edited && cases.other() === 0);
    await page.agreeOn(NOT_RUN);
    expect(page.said()).toEqual(['current', NOT_RUN]);
  });

  test('nor is a shared wrapper that has called something else', async () => {
    const source = `const press = (onClick) => () => onClick();
      const save = () => window.no.such;
      window.cases = { save: press(save), cancel: press(() => 0), mark: 1 };`;
    const page = await start(visit, { 'main.js': source });
    await page.cause('save');
    page.edit('main.js', 'mark: 1', 'mark: 2');
    await page.until(() => cases.mark === 2 && cases.cancel() === 0);
    await page.agreeOn(NOT_RUN);
    expect(page.said()).toEqual(['current', NOT_RUN]);
  });

  test('a request that fails slowly is back, and never gone meanwhile', async () => {
    const page = await start(visit, CLICK);
    await page.cause('ask');
    await page.agreeOn('current');
    page.edit('main.js', /^/, '// A comment.\n');
    await page.agreeOn(NOT_RUN);
    await page.run(() => void cases.ask());
    await page.agreeOn('current');
    expect(page.said()).toEqual(['current', NOT_RUN, 'current']);
  });

  test("a crash in a module's body is back after a comment, and gone after its fix", async () => {
    const page = await start(visit, { 'main.js': `window.cases = {};\ncases.no.such;` });
    await page.agreeOn('current');
    page.edit('main.js', /^/, '// A comment.\n');
    await eventually(() => page.said().length === 2);
    page.edit('main.js', 'no.such', 'no?.such');
    await page.agreeOn('gone');
    expect(page.said().filter((state) => state !== NOT_RUN)).toEqual(['current', 'current', 'gone']);
  });

  test("React's warning, which comes once in a page load, needs a reload", async () => {
    const files = {
      'main.jsx': `import { createRoot } from 'react-dom/client'; import { List } from './List.jsx';
        createRoot(document.getElementById('app')).render(<List />); window.cases = {};`,
      'List.jsx': `export function List() {\n  return <ul>{[1, 2].map((id) => <li>{id}</li>)}</ul>;\n}`,
    };
    const page = await start(visit, files, { entry: 'main.jsx', plugins: [react()] });
    await page.agreeOn('current');
    page.edit('List.jsx', '<li>', '<li key={id}>');
    await page.agreeOn(NOT_RUN);
    await page.reload();
    await page.agreeOn('gone');
  });

  test("a crash in Vue's onMounted is not run by an edit of the template, and gone by its fix", async () => {
    const files = {
      'main.js': `import { createApp } from 'vue'; import App from './App.vue'; window.cases = {}; createApp(App).mount('#app');`,
      'App.vue': `<script setup>\nimport { onMounted } from 'vue';\nonMounted(() => {\n  window.no.such;\n});\n</script>\n<template><p>One</p></template>`,
    };
    const page = await start(visit, files, { plugins: [vue()] });
    await page.agreeOn('current');
    page.edit('App.vue', 'One', 'Two');
    await page.agreeOn(NOT_RUN);
    page.edit('App.vue', 'no.such', 'no?.such');
    // After such a crash Vue runs no more of these hooks in that page.
    await page.until(
      () => performance.getEntriesByType('resource').filter(({ name }) => name.includes('App.vue?t=')).length > 1,
    );
    await page.reload();
    await page.agreeOn('gone');
  });

  test('without the rewrite nothing is ever gone', async () => {
    const page = await start(
      visit,
      { 'main.js': 'window.cases = {};\ncases.no.such;' },
      { options: { rewrite: false } },
    );
    await page.agreeOn('current');
    page.edit('main.js', 'no.such', 'no?.such');
    await page.agreeOn(NOT_RUN);
  });

  test.each([
    ['Clear', (page) => page.run(() => Carp.clear())],
    ['Delete', (page) => page.click('button', 'Delete')],
    ['Mute', (page) => page.click('button', 'Mute')],
    ['leaving the page', (page) => page.goto('about:blank')],
    ['stopping the server', (page) => page.site.close()],
  ])('after %s the file says neither current nor gone', async (_name, act) => {
    const page = await start(visit, CLICK);
    await page.cause('pay');
    await page.agreeOn('current');
    await act(page);
    await eventually(() => page.lines().length === 2);
    expect(page.lines().map(({ current, gone }) => [current, !!gone])).toEqual([
      [true, false],
      [false, false],
    ]);
    expect(page.said()).toEqual(['current']);
  });
});
