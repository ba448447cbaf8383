import type { Settings } from '../options/options.js';
import { attempt } from '../platform/attempt.js';

export function isAbsolute(path: string): boolean {
  return /^(\/|[a-z]:\/)/i.test(path);
}

/** A URL's path as it is on disk, with forward slashes. A stray % leaves it undecoded. */
export function decodePath(path: string): string {
  return (attempt(() => decodeURIComponent(path)) ?? path).replaceAll('\\', '/');
}

/** A folder with forward slashes, and one of them at its end. */
export function folder(path: string): string {
  return path.replaceAll('\\', '/').replace(/\/?$/, '/');
}

function relativeTo(root: string, path: string): string {
  const from = folder(root).split('/').slice(0, -1);
  const to = path.split('/');
  let common = 0;
  while (common < from.length && from[common]?.toLowerCase() === to[common]?.toLowerCase()) common++;
  // A path that shares no folder with the project is clearer as it is.
  return common < 2 ? path : '../'.repeat(from.length - common) + to.slice(common).join('/');
}

/** A script's URL or a map's source as a path in the project: no scheme, origin, query or bundler prefix. */
export function projectPath(
  source: string,
  { root, base, served }: Pick<Settings, 'root' | 'base' | 'served'>,
): string {
  if (/^(data|blob):/.test(source)) return `(${source.slice(0, 4)})`;
  const [address = ''] = source.split(/[?#]/, 1);
  const [, scheme = '', rest = ''] = /^(?:([a-z][\w-]+):\/\/[^/]*)?(.*)/is.exec(address) ?? [];
  let path = decodePath(rest);

  if (/^(webpack|turbopack)/.test(scheme)) {
    // What may stand before the path: the rest of a scoped namespace, a Next.js layer, Turbopack's root.
    const inNamespace = address.includes('://@') ? path.replace(/^\/[^/]+/, '') : path;
    return inNamespace.replace(/^\/(?:\([\w-]+\)\/(?=\.)|\[project\]\/)?(?:\.\/)?/, '');
  }
  const isServed = scheme.startsWith('http');
  if (isServed && path.startsWith(folder(base))) path = path.slice(folder(base).length - 1);
  const onDisk = !isServed || path.startsWith('/@fs/') || (root.length > 1 && path.startsWith(folder(root)));
  path = path.replace(/^\/@fs(?=\/)/, '').replace(/^\/(?=[a-z]:\/)/i, '');
  if (onDisk && isAbsolute(path) && !scheme.endsWith('extension'))
    return root ? relativeTo(root, path) : path.replace(/.*?\/(?=node_modules\/)/, '');
  if (isServed && served) path = `${served}${path}`;
  return path.replace(/^\.?\//, '').replace(/(^|\/)$/, '$1(index)');
}
