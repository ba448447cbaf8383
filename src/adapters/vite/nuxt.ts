/** Nuxt renders in a worker thread. Its entry loads Carp there, and the two threads talk over a `BroadcastChannel`. */
import { fileURLToPath } from 'node:url';
import type { ResolvedConfig } from 'vite';
import { DIST } from '../../dev-server/script-text.js';

export const THREAD_MODULE = '/@carp-overlay/thread.js';
const ENTRY = /\/nuxt\/dist\/app\/entry\.js(?:\?|$)/;

export const isNuxt = ({ plugins }: ResolvedConfig): boolean => plugins.some(({ name }) => name.startsWith('nuxt:'));

/** The import shares the first line, so the code keeps its map. */
export const withThreadImport = (code: string, id: string): string | undefined =>
  ENTRY.test(id) ? `import '${THREAD_MODULE}';${code}` : undefined;

/** Node loads Carp itself, so that the module runner neither transforms it nor runs it again after an edit. */
export function threadModule(setUp: string): string {
  const file = JSON.stringify(fileURLToPath(new URL('commonjs/dev-server/thread.js', DIST)));
  return `import { createRequire } from 'node:module';\ncreateRequire(${file})(${file}).hearThread(${JSON.stringify(setUp)});`;
}
