/** The plugin and the script recipe, on the real tools. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/site.js';
import { inChromium, projectWithCarp } from '../support/suite.js';
import { eventually } from '../support/wait.js';
import { currentIn } from './cases/bundled.js';

const LIMIT = 300_000;

/** Starts a dev server in a new project, from which this folder's packages resolve. */
async function start(files, [command, ...args]) {
  const root = projectWithCarp({ 'package.json': '{}', ...files }, join(import.meta.dirname, '.scratch'));
  const port = await freePort();
  const env = {
    ...process.env,
    NODE_ENV: 'development',
    LAUNCH_EDITOR: join(root, 'code'),
    NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'offline.cjs'))}`,
  };
  const bin = join(import.meta.dirname, 'node_modules/.bin', command);
  const server = spawn(bin, [...args, '--port', String(port)], { cwd: root, env, detached: true });
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (printed += text));
  onTestFinished(() => process.kill(-server.pid, 'SIGKILL') && once(server, 'exit'));
  const url = `http://127.0.0.1:${port}/`;
  await eventually(async () => (await fetch(url)).ok, LIMIT / 2);
  return { root, url, printed: () => printed };
}

const WEBPACK = {
  'webpack.config.js': `module.exports = {
    mode: 'development',
    devtool: 'eval-source-map',
    entry: ['carp-overlay/carp.js', './src/index.js'],
    devServer: { client: { overlay: { runtimeErrors: false } } },
  };`,
  'public/index.html': '<!doctype html><body><script src="/main.js"></script>',
  'src/index.js': `import './cart.js';`,
  'src/cart.js': `import.meta.webpackHot.accept();\nsetTimeout(() => { throw new Error('no stock'); });`,
};

const CART = `import.meta.webpackHot.accept();
function total(order) {
  return order.items.length;
}
window.crash = () => setTimeout(() => total({ id: 7 }));
window.swallow = () => setTimeout(() => new Function('task', 'try { task({ id: 8 }); } catch {}')(total));`;

/** The project's own folder is served and watched, with the report file in it. */
const withPlugin = (tool) => ({
  [`${tool}.config.js`]: `const { CarpPlugin } = require('carp-overlay/webpack');
    module.exports = {
      mode: 'development',
      entry: { main: './src/index.js', second: './src/second.js' },
      optimization: { runtimeChunk: 'single' },
      plugins: [new CarpPlugin({ file: 'carp.jsonl' })],
      devServer: { static: { directory: __dirname, watch: { ignored: /src|node_modules/ } } },
    };`,
  'index.html':
    '<!doctype html><body><script src="/runtime.js"></script><script src="/main.js"></script><script src="/second.js"></script>',
  'src/index.js': `import './cart.js';\nconsole.warn('first');`,
  'src/second.js': 'window.isReady = true;',
  'src/cart.js': CART,
});

inChromium(({ visit }) => {
  test.each(['webpack', 'rspack'])('the plugin under %s', { timeout: LIMIT }, async (tool) => {
    const { root, url, printed } = await start(withPlugin(tool), [tool, 'serve', '--host', '127.0.0.1']);
    writeFileSync(join(root, 'code'), `#!/bin/sh\necho "$@" > opened\n`, { mode: 0o755 });
    const page = await visit(url);
    await page.until(() => window.isReady);
    await page.run(() => {
      window.isFirstLoad = true;
      crash();
    });
    expect(await page.reports(2)).toMatchObject([
      { message: 'first', count: 1, blame: { file: 'src/index.js', line: 2 } },
      { level: 'fatal', blame: { file: 'src/cart.js', line: 3, column: 22, args: 'order: {id: 7}' } },
    ]);
    await page.click('button', 'Open in editor');
    expect(await eventually(() => readFileSync(join(root, 'opened'), 'utf8'))).toContain(join(root, 'src/cart.js:3'));
    await eventually(() => printed().includes('in total(order: {id: 7}) at src/cart.js:3:22'));
    expect(readFileSync(join(root, 'carp.jsonl'), 'utf8')).toContain("reading 'length'");
    expect((await fetch(`${url}carp.jsonl`)).status).toBe(403);

    writeFileSync(join(root, 'src/cart.js'), `window.isUpdated = true;\n${CART}`);
    await page.until(() => window.isUpdated);
    await page.run(() => swallow());
    await page.until(async () => (await Carp.reports({ caught: true })).length === 3);
    expect(await currentIn(page)).toMatchObject([
      { message: 'first' },
      { caught: true, blame: { line: 4, args: 'order: {id: 8}' } },
    ]);
    expect(await page.run(() => window.isFirstLoad)).toBe(true);

    for (const [broken, message] of [
      ['\nconst broken = ;', /^Module parse failed|JavaScript parse error/],
      ['\nimport "./nope.js";', /Can't resolve '.\/nope.js'/],
    ]) {
      writeFileSync(join(root, 'src/cart.js'), broken);
      const errors = async () => (await currentIn(page)).filter(({ level }) => level !== 'warning');
      await eventually(async () => message.test((await errors())[0].message));
      await page.goto(url);
      expect(await errors()).toMatchObject([{ name: 'CompileError', blame: { file: 'src/cart.js', line: 2 } }]);
    }

    writeFileSync(join(root, 'src/cart.js'), 'console.log("built");');
    execFileSync(join(import.meta.dirname, 'node_modules/.bin', tool), ['build', '--mode', 'production'], {
      cwd: root,
    });
    expect(readFileSync(join(root, 'dist/main.js'), 'utf8')).not.toMatch(/carp/i);
  });

  test('the script under webpack-dev-server, through a hot update', { timeout: LIMIT }, async () => {
    const { root, url } = await start(WEBPACK, ['webpack', 'serve', '--host', '127.0.0.1']);
    const page = await visit(url);
    expect(await page.reports(1)).toMatchObject([{ blame: { file: 'src/cart.js', line: 2, mapped: true } }]);
    writeFileSync(join(root, 'src/cart.js'), `\n\n${WEBPACK['src/cart.js']}`);
    const [old, moved] = await page.reports(2);
    expect(old.current).toBe(false);
    expect(moved).toMatchObject({ current: true, group: old.group, blame: { file: 'src/cart.js', line: 4 } });
  });

  test('its own screen for a compile error closes the panel, and "Open in editor" goes through it', {
    timeout: LIMIT,
  }, async () => {
    const { root, url } = await start(WEBPACK, ['webpack', 'serve', '--host', '127.0.0.1']);
    writeFileSync(join(root, 'code'), `#!/bin/sh\necho "$@" > opened\n`, { mode: 0o755 });
    const page = await visit(url);
    await page.reports(1);
    await page.click('button', 'Open in editor');
    expect(await eventually(() => readFileSync(join(root, 'opened'), 'utf8'))).toContain('src/cart.js:2');
    writeFileSync(join(root, 'src/cart.js'), 'const broken = ;');
    await page.until(() => !!document.querySelector('#webpack-dev-server-client-overlay') && $('.panel').hidden);
  });
});
