import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedPositionFor, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import react from '@vitejs/plugin-react';
import { expect, onTestFinished, test } from 'vitest';
import carp from '../../dist/module/adapters/vite/plugin.js';
import { createServer } from '../../node_modules/vite/dist/node/index.js';
import { inChromium, inEachEngine, projectOf } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';

const TOTAL = `type Cart = { items: number[] };
export function total(cart: Cart) {
  const { items } = cart;
  return items.reduce((sum, item) => sum + item, 0);
}`;

test("only the app's own code is rewritten, and each statement keeps its place in the map", async () => {
  const root = projectOf({
    'total.ts': TOTAL,
    'skipped.js': 'export const f = () => 1;',
    '.cache/vite/deps/react.js': 'export const f = () => 1;',
    'data.json': '{}',
    'node_modules/tool/index.js': 'export const f = () => 1;',
  });
  const plugins = [carp({ rewrite: ['skipped'] })];
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    cacheDir: '.cache/vite',
    plugins,
    server: { ws: false },
  });
  onTestFinished(() => server.close());
  const served = async (url, ssr) => (await server.environments[ssr ? 'ssr' : 'client'].transformRequest(url)).code;

  expect(await served('/total.ts', true)).toContain('__carp');
  for (const url of [
    '/skipped.js',
    '/data.json',
    '/total.ts?raw',
    '/node_modules/tool/index.js',
    '/.cache/vite/deps/react.js',
  ])
    expect.soft(await served(url), url).not.toContain('__carp');

  const { code, map } = await server.environments.client.transformRequest('/total.ts');
  expect([code.includes('__carp'), map.sourcesContent]).toEqual([true, [TOTAL]]);
  const traced = new TraceMap(map);
  for (const [line, column, text] of [
    [3, 2, 'const {'],
    [4, 2, 'return items'],
    [4, 37, 'sum + item'],
  ]) {
    const at = generatedPositionFor(traced, { source: map.sources[0], line, column });
    const rest = code.split('\n')[at.line - 1].slice(at.column);
    expect(rest.replace(/\f\v.*?\v\f/g, '').slice(0, text.length)).toBe(text);
    expect(originalPositionFor(traced, at)).toMatchObject({ line, column });
  }
});

test('a wrong option fails as the config loads', () => {
  for (const rewrite of ['src', [''], [1]]) expect(() => carp({ rewrite })).toThrow('"rewrite" must be true, false or');
});

inEachEngine(({ visit }) => {
  test('a message that quotes code has nothing of the rewrite in it', async () => {
    const source = `window.cases = {
      arrow: () => [].find((item) => item.id === 1).name,
      body: () => [].find(function (item) { return item; }).name,
      async waiting() { (await [].find(async (item) => item)).name; },
    };`;
    const [plain, rewritten] = [{ rewrite: false }, {}].map((options) => async () => {
      const page = await openViteApp(visit, { 'main.js': source }, { options });
      const messages = [];
      for (const name of ['arrow', 'body', 'waiting'])
        messages.push((await page.cause(name))[0].message.replace(/[() ]/g, ''));
      return messages;
    });
    expect(await rewritten()).toEqual(await plain());
  });

  test("a worker's error keeps its line in a file that the page has too, and a function runs in a worker from its text", async () => {
    const files = {
      'main.js': `import { parse } from './parse.js';
        const double = (n) => { try { throw new Error(n); } catch ({ message }) { return message * 2; } };
        window.cases = { parse, worker: () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }) };
        window.fromText = () => new Promise((resolve) => {
          new Worker(URL.createObjectURL(new Blob(['postMessage((' + double + ')(21))']))).onmessage = ({ data }) => resolve(data);
        });`,
      'worker.js': `import { parse } from './parse.js';\nsetTimeout(() => {\n  if (!/carp/.test(parse)) parse();\n});`,
      'parse.js': `export function parse(text) {\n  text.trim(); // worker\n  return 1;\n}`,
    };
    const page = await openViteApp(visit, files);
    expect(await page.cause('worker')).toMatchObject([{ blame: page.at('worker', 'parse.js') }]);
    expect(await page.run(() => fromText())).toBe(42);
  });
});

inChromium(({ visit }) => {
  test('React Refresh keeps state, and a report after the update has its new line and values', async () => {
    const files = {
      'main.jsx': `import { createRoot } from 'react-dom/client'; import { Counter } from './Counter.jsx';
        createRoot(document.getElementById('app')).render(<Counter step={2} />); window.cases = {};`,
      'Counter.jsx': `import { useState } from 'react';
        export function Counter({ step }) {
          const [count, setCount] = useState(0);
          return <button id="add" onClick={() => setCount(count + step)}>Count {count}</button>;
        }`,
    };
    const page = await openViteApp(visit, files, { entry: 'main.jsx', plugins: [react()] });
    await page.click('#add');
    await page.until(() => add.textContent === 'Count 2');
    const file = join(page.root, 'Counter.jsx');
    writeFileSync(
      file,
      readFileSync(file, 'utf8').replace('Count {', 'Total {').replace('  return', `  console.warn('new');\nreturn`),
    );
    await page.until(() => add.textContent === 'Total 2');
    expect(await page.allReports(1)).toMatchObject([{ blame: { file: 'Counter.jsx', line: 4, args: 'step: 2' } }]);
  });

  test('it works under Vite 6, and in an inline module', async () => {
    const files = {
      'index.html': `<script type="module">\nimport { attempt } from 'quiet';\nwindow.cases = { quiet: () => attempt((id) => id.a.b, 7) };\n</script>`,
    };
    const page = await openViteApp(visit, files, { version: 6 });
    expect(await page.cause('quiet')).toMatchObject([{ caught: true, blame: { line: 3, args: 'id: 7' } }]);
  });
});
