/** Real tools that look at the app's code, and must not find the rewrite in it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import react from '@vitejs/plugin-react';
import { transformSync } from 'esbuild';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import istanbul from 'vite-plugin-istanbul';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, ROOT, TESTS } from '../support/site.js';
import { inChromium, projectOf } from '../support/suite.js';
import { openViteApp } from '../support/vite-app.js';
import { eventually } from '../support/wait.js';

const THEME = `function setTheme(name) { try { return localStorage.theme ?? name; } catch { throw new Error('no'); } }`;

inChromium(({ visit }) => {
  test("Arquero parses a function, and React finds a script's text as the server wrote it", async () => {
    const served = renderToString(createElement('script', { type: 'text/plain' }, `(${THEME})()`));
    const source = `import { table } from 'arquero';
      import { createElement } from 'react';
      import { hydrateRoot } from 'react-dom/client';
      ${THEME}
      window.rows = table({ a: [1, 2, 3] }).filter((d) => d.a > 1).numRows();
      window.cases = { hydrate() {
        app.innerHTML = ${JSON.stringify(served)};
        window.busy = new Promise((ref) => hydrateRoot(app, createElement('script', { type: 'text/plain', ref }, '(' + setTheme + ')()')));
      } };`;
    const page = await openViteApp(visit, { 'main.js': source });
    expect([await page.run(() => rows), await page.cause('hydrate', 0)]).toEqual([2, []]);
  });

  test('a coverage tool counts only the app, and arguments survive a later reprint of TSX', async () => {
    const source = `export function price(item: { id: number; cents?: number }, rate: number) {
        const parts = [1].map((n) => <b>{n}</b>);
        return item.cents!.toFixed(rate);
      }
      window.cases = { crash: () => price({ id: 3 }, 2) };`;
    const reprint = {
      name: 'reprint',
      transform: {
        order: 'post',
        handler: (code, id) =>
          id.endsWith('main.tsx') ? transformSync(code, { sourcemap: true, sourcefile: id }) : null,
      },
    };
    // This puts the coverage tool behind Carp in the list.
    const coverage = istanbul({ cwd: TESTS, include: '**/main.tsx', exclude: [], extension: ['.tsx'] });
    const page = await openViteApp(
      visit,
      { 'main.tsx': source },
      { entry: 'main.tsx', plugins: [react(), reprint], after: [coverage] },
    );
    expect(await page.cause('crash')).toMatchObject([{ blame: { line: 3, args: 'item: {id: 3}, rate: 2' } }]);
    const { s, b } = await page.run(() => Object.values(__coverage__)[0]);
    expect([Object.values(s), b]).toEqual([Object.values(s).map(() => 1), {}]);
  });

  test("after Ctrl-C the file's last line is not current, and the server ends by that signal", async () => {
    const urlOf = (path) => JSON.stringify(pathToFileURL(join(ROOT, path)));
    const root = projectOf({
      'index.html': `<link rel="icon" href="data:,"><script type="module">console.warn('low');</script>`,
      'serve.mjs': `import carp from ${urlOf('dist/module/adapters/vite/plugin.js')};
        import { createServer } from ${urlOf('node_modules/vite/dist/node/index.js')};
        const server = await createServer({ logLevel: 'silent', plugins: [carp({ file: 'carp.jsonl' })], server: { host: '127.0.0.1', port: ${await freePort()} } });
        await server.listen();
        process.send(server.httpServer.address().port);`,
    });
    const server = spawn(process.execPath, ['serve.mjs'], { cwd: root, stdio: ['pipe', 'ignore', 'inherit', 'ipc'] });
    onTestFinished(() => server.kill('SIGKILL'));
    await visit(`http://127.0.0.1:${(await once(server, 'message'))[0]}`);
    const states = () =>
      readFileSync(join(root, 'carp.jsonl'), { encoding: 'utf8', flag: 'a+' }).match(/"current":\w+/g);
    await eventually(states);
    server.kill('SIGINT');
    expect([await once(server, 'exit'), states()]).toEqual([
      [null, 'SIGINT'],
      ['"current":true', '"current":false'],
    ]);
  });
});
