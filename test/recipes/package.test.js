/** The package as users get it: packed, and from git. */
import { execFile } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, writeProject } from '../support/site.js';
import { inChromium, projectOf } from '../support/suite.js';
import { startVite } from '../support/toolchains.js';
import { eventually } from '../support/wait.js';
import { serveApp } from './app.js';

const INSTALL_LIMIT = 600_000;
const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd }).catch((error) =>
    Promise.reject(new Error(`${error.message}\n${error.stdout}`)),
  );
const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name);

const folder = writeProject({}, tmpdir());
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let packed;
/** Packs what is built already, since other tests are reading `dist`. The install from git builds anew. */
function pack() {
  packed ??= run(ROOT, 'npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', folder);
  return packed.then(({ stdout }) => join(folder, stdout.trim()));
}

const APP = {
  'package.json': '{"type":"module"}',
  'vite.config.js': `import carp from 'carp-overlay/vite';\nexport default { plugins: [carp()] };`,
  'index.html': '<!doctype html><script type="module" src="/main.ts"></script>',
  'main.ts': `import type {} from 'carp-overlay/global';
import { croak, type Report } from 'carp-overlay';
export const all: Promise<Report[]> = Carp.reports();
croak('no stock');`,
};

test('publint and Are the Types Wrong find nothing', { timeout: INSTALL_LIMIT }, async () => {
  const tarball = await pack();
  expect((await run(ROOT, tool('publint'), 'run', tarball, '--strict')).stdout).toContain('All good');
  expect((await run(ROOT, tool('attw'), tarball)).stdout).toContain('No problems found');
});

test('it installs beside React 18, where carp-overlay/react says what it needs', {
  timeout: INSTALL_LIMIT,
}, async () => {
  const root = projectOf({ 'package.json': '{}' }, tmpdir());
  await run(root, 'npm', 'install', '--no-audit', 'react@18', await pack());
  await expect(run(root, 'node', '-e', `require('carp-overlay/react').carpRootOptions()`)).rejects.toThrow(
    /Carp: carp-overlay\/react needs React 19, and this is 18/,
  );
});

inChromium(({ visit }) => {
  test('the plugin works under Vite 4', { timeout: INSTALL_LIMIT }, async () => {
    const root = projectOf(APP, tmpdir());
    await run(root, 'npm', 'install', '--no-audit', 'vite@4');
    await run(root, 'npm', 'install', '--no-audit', await pack());
    const server = await serveApp(root, 'vite --host 127.0.0.1');
    onTestFinished(server.close);
    const page = await visit(server.url);
    expect(await page.reports(1)).toMatchObject([{ message: 'no stock', blame: { file: 'main.ts', line: 4 } }]);
    await eventually(() => server.printed().includes('[carp] fatal'));
  });

  test.each([
    ['npm pack', pack],
    ['a git URL', () => `git+file://${ROOT}`],
  ])(
    'installed from %s outside the checkout, it type-checks and does its main job',
    { timeout: INSTALL_LIMIT },
    async (_how, source) => {
      const root = projectOf(APP, tmpdir());
      await run(root, 'npm', 'install', '--no-audit', await source());
      await run(root, join(ROOT, 'node_modules/.bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'main.ts');
      expect(readFileSync(join(root, 'node_modules/carp-overlay/LICENSE'), 'utf8')).toContain('MIT');
      const site = await startVite(root, { configFile: join(root, 'vite.config.js') });
      onTestFinished(site.close);
      const page = await visit(site.url);
      expect(await page.reports(1)).toMatchObject([{ message: 'no stock', blame: { file: 'main.ts', line: 4 } }]);
      expect(await page.panelText()).toContain('Software error:');
    },
  );
});
