/** The JSON Lines file holds source code and messages. Vite serves any file of the project to whoever asks, but not this. */
import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Connect, ResolvedConfig } from 'vite';
import { attempt } from '../../platform/attempt.js';

/** The same for every spelling of a file's path, and through links. */
function identityOf(path: string): string | undefined {
  const stats = attempt(() => statSync(path, { bigint: true }));
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Whether `path` is `file`, or the older lines that were moved aside. */
export function isPrivate(file: string, path: string): boolean {
  const identity = path.toLowerCase().includes(basename(file).toLowerCase()) && identityOf(path);
  return !!identity && [file, `${file}.old`].some((own) => identityOf(own) === identity);
}

/** Each file that some version of Vite could take a URL for. */
function filesAt(url: string, { root, publicDir, base }: ResolvedConfig): string[] {
  const decoded = (text: string): string => attempt(() => decodeURIComponent(text)) ?? text;
  return [url, decoded(url), decoded(decoded(url))].flatMap((spelling) => {
    const whole = spelling
      .replace(/[?#].*/s, '')
      .replaceAll('\\', '/')
      .replace(/\/$|\.map$/, '');
    const path = whole.startsWith(base) ? whole.slice(base.length - 1) : whole;
    const onDisk = path.replace(/^\/+@(?:fs|id)\/+/, '');
    return [onDisk, `/${onDisk}`, join(root, onDisk), join(publicDir || root, path)];
  });
}

export function refuseFile(file: string, config: ResolvedConfig): Connect.NextHandleFunction {
  return (request, response, next) => {
    if (!filesAt(request.url ?? '', config).some((path) => isPrivate(file, path))) return next();
    response.writeHead(403, { 'content-type': 'text/plain' }).end("Carp's report file is not served.\n");
  };
}
