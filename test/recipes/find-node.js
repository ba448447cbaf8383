/** Several frameworks need a newer Node than Carp does. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const VERSION = '24.16.0';

function install(prefix) {
  console.log(`Installing Node ${VERSION} from conda-forge, for the frameworks.`);
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${VERSION}`];
  try {
    execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...source], { stdio: 'inherit' });
  } catch (cause) {
    const reason = cause.code === 'ENOENT' ? 'there is no micromamba to install it' : 'micromamba could not install it';
    throw new Error(`The recipes need Node ${VERSION} or later, and ${reason}. Run the tests with such a Node.`, {
      cause,
    });
  }
}

/** The folder of the running Node if that is new enough, or else of conda-forge's, which is installed once. */
export function findNode() {
  if (process.versions.node.localeCompare(VERSION, 'en', { numeric: true }) >= 0) return dirname(process.execPath);
  const prefix = join(tmpdir(), `carp-node-${VERSION}`);
  if (!existsSync(join(prefix, 'bin/node'))) install(prefix);
  return join(prefix, 'bin');
}

/** Vitest's global set-up: installs before test files run side by side. */
export function setup() {
  findNode();
}
