/** The real apps in `apps/`, each installed from its lock file outside the checkout, with the built Carp beside it. */
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, ROOT } from '../support/site.js';
import { eventually } from '../support/wait.js';
import { findNode } from './find-node.js';

const START_LIMIT = 150_000;

const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_ENV|VITEST|TEST$|MODE$|BASE_URL$|npm_(?!config_(registry|cache)))/.test(name),
    ),
  ),
  PATH: [findNode(), 'node_modules/.bin', process.env.PATH].join(delimiter),
  NODE_OPTIONS: `--require ${JSON.stringify(join(import.meta.dirname, 'offline.cjs'))}`,
  NO_COLOR: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  NUXT_TELEMETRY_DISABLED: '1',
};

export async function run(root, command) {
  const [program, ...args] = command.split(' ');
  await promisify(execFile)(program, args, { cwd: root, env: ENV, maxBuffer: 1e8 }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

/** Gives a fresh copy of an app. Its packages are kept between runs, for as long as its lock file stays the same. */
export async function prepare(name) {
  const source = join(import.meta.dirname, 'apps', name);
  const lock = createHash('sha256')
    .update(readFileSync(join(source, 'package-lock.json')))
    .digest('hex');
  const root = join(tmpdir(), `carp-recipe-${name}`);
  const stamp = join(root, 'node_modules/.lock-hash');
  const isInstalled = existsSync(stamp) && readFileSync(stamp, 'utf8') === lock;
  const stale = isInstalled ? readdirSync(root).filter((entry) => entry !== 'node_modules') : [''];
  for (const entry of [...stale, 'node_modules/carp-overlay', 'node_modules/.cache', 'node_modules/.vite'])
    rmSync(join(root, entry), { recursive: true, force: true });
  cpSync(source, root, { recursive: true });
  if (!isInstalled) await run(root, 'npm ci --no-audit --no-fund');
  writeFileSync(stamp, lock);
  for (const part of ['package.json', 'dist'])
    cpSync(join(ROOT, part), join(root, 'node_modules/carp-overlay', part), { recursive: true });
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  for (const [path, { dev, peer }] of Object.entries(packages)) {
    if (path && !dev && !peer && existsSync(join(ROOT, path)))
      cpSync(join(ROOT, path), join(root, 'node_modules/carp-overlay', path), { recursive: true });
  }
  return root;
}

/** Starts a dev server. `printed()` is its output so far. */
export async function serveApp(root, command, env = {}) {
  const port = await freePort();
  const [program, ...args] = command.split(' ');
  const server = spawn(program, [...args, '--port', String(port)], {
    cwd: root,
    env: { ...ENV, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let printed = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (printed += text));
  const exited = once(server, 'exit');
  const close = async () => {
    if (server.exitCode === null && !server.signalCode) process.kill(-server.pid, 'SIGKILL');
    await exited;
  };
  const url = `http://127.0.0.1:${port}/`;
  await eventually(async () => (await fetch(url, { headers: { accept: 'text/html' } })).ok, START_LIMIT).catch(
    async (cause) => {
      await close();
      throw new Error(`${command} did not start:\n${printed}`, { cause });
    },
  );
  return { url, close, pid: server.pid, printed: () => printed };
}
