/** The recipe of docs/setup.md, on the real tool. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inChromium, projectWithCarp } from '../support/suite.js';
import { eventually } from '../support/wait.js';
import { freePort } from '../support/webkit.js';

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
  const server = spawn(bin, [...args, '--port', String(port)], { cwd: root, env, detached: true, stdio: 'ignore' });
  onTestFinished(() => process.kill(-server.pid, 'SIGKILL') && once(server, 'exit'));
  const url = `http://127.0.0.1:${port}/`;
  await eventually(async () => (await fetch(url)).ok, LIMIT / 2);
  return { root, url };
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

inChromium(({ visit }) => {
  test('webpack-dev-server, through a hot update', { timeout: LIMIT }, async () => {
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
