/** The rewrite outside a browser, with the real runtime behind it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { install } from '../../dist/module/index.js';
import { rewrite } from '../../dist/module/rewrite/transform/rewrite.js';
import { ROOT } from './site.js';

export const rewritten = (code, file = '/app/main.js') => rewrite(code, file)?.code;

export function startRuntime() {
  install({ console: [] });
  if (!globalThis.__carp__) new Function(readFileSync(join(ROOT, 'dist/vite-runtime.js'), 'utf8'))();
}
