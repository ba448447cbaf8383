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

/** Two configs on one dev server, of which the page runs the first. */
const twoConfigs = (tool) => ({
  [`${tool}.config.js`]: `const { CarpPlugin } = require('carp-overlay/webpack');
    const config = (name) => ({
      name,
      mode: 'development',
      entry: './src/' + name + '.js',
      output: { filename: name + '.js', uniqueName: name },
      module: { rules: [{ resourceQuery: /source/, type: 'asset/source' }, { test: /clip/, type: 'asset/resource' }] },
      plugins: [new CarpPlugin()],
    });
    module.exports = [{ ...config('main'), devServer: { hot: false, liveReload: false } }, config('admin')];`,
  'public/index.html': '<!doctype html><body><script src="/main.js"></script>',
  'src/main.js': `import text from './cart.js?source';
    import clip from './clip.ts';
    window.assets = { text, clip };
    setTimeout(() => { throw new Error('Module not found: algebra-101'); });`,
  'src/cart.js': CART,
  'src/clip.ts': Buffer.from([0x47, 0xff, 0xfe]),
  'src/admin.js': '',
});

inChromium(({ visit }) => {
  test.each(['webpack', 'rspack'])(
    'assets, and the errors of two configs, under %s',
    { timeout: LIMIT },
    async (tool) => {
      const { root, url } = await start(twoConfigs(tool), [tool, 'serve', '--host', '127.0.0.1']);
      const page = await visit(url);
      // The app's own error is no echo of the bundler's, and an asset is the file as it was written.
      expect(await page.reports(1)).toMatchObject([{ level: 'fatal', message: 'Module not found: algebra-101' }]);
      const { text, clip } = await page.run(() => assets);
      expect(text).toBe(CART);
      expect([...new Uint8Array(await (await fetch(new URL(clip, url))).arrayBuffer())]).toEqual([0x47, 0xff, 0xfe]);

      // One config's build neither ends the other's error nor counts it again.
      const errors = [];
      for (const name of ['main', 'admin']) {
        writeFileSync(join(root, `src/${name}.js`), 'import "./nope.js";');
        errors.push({ current: true, count: 1, blame: { file: `src/${name}.js` } });
        const found = (await page.reports(errors.length + 1)).filter(({ name }) => name === 'CompileError');
        expect(found).toMatchObject(errors);
      }
    },
  );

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

    // The next edit would reload the page, and Chromium may never close one that is reloading.
    await page.close();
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
