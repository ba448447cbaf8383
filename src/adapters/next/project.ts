/** What Next.js does not tell a config: the project's folder, and its own version and files. */
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseStack } from '../../blame/parse.js';
import { attempt } from '../../platform/attempt.js';

/** The folder of the config that is calling. It is not the working folder after `next dev apps/shop`. */
export function projectFolder(): string {
  const frames = parseStack(new Error().stack ?? '');
  const config = frames.find(({ url }) => /[\\/]next\.config\.[\w.]+(?:\?.*)?$/.test(url))?.url;
  return config ? dirname(config.startsWith('file:') ? fileURLToPath(config) : config) : process.cwd();
}

const requireIn = (root: string): NodeJS.Require => createRequire(join(root, 'package.json'));

export const nextVersion = (root: string): string | undefined =>
  attempt(() => requireIn(root)('next/package.json').version);

export const nextFile = (root: string, path: string): string | undefined =>
  attempt(() => requireIn(root).resolve(`next/${path}`));
