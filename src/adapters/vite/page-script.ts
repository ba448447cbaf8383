/** Carp's script as the dev server sends it: set up for the project, and followed by the rewrite's runtime. */

import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { ResolvedConfig } from 'vite';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import { configureStatement, readBuilt } from '../../dev-server/script-text.js';
import { projectIn } from '../../options/project.js';
import { attempt } from '../../platform/attempt.js';

/** Playwright, Puppeteer and Selenium set the first, and Cypress the second. */
const HIDE_IN_TESTS = 'if (navigator.webdriver || globalThis.Cypress) Carp.configure({ overlay: false });';
const LOADED = `Symbol.for('carp-overlay/vite')`;

export const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Nuxt gives Vite its `app` folder as the root. */
export function projectOf({ root, plugins }: ResolvedConfig): string {
  const isInner = plugins.some(({ name }) => name.startsWith('nuxt:')) && !existsSync(join(root, 'package.json'));
  return isInner ? dirname(root) : root;
}

/** The name in the nearest package.json. */
function packageName(folder: string): string {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return dirname(folder) === folder ? '' : packageName(dirname(folder));
  return String(attempt(() => JSON.parse(readFileSync(manifest, 'utf8')).name) ?? '');
}

/** `name` is that of a script in `dist`. */
export function pageScript(
  name: string,
  config: ResolvedConfig,
  given: CarpPluginOptions,
): { code: string; map: string } {
  const { overlayInTests = true, rewrite = true, terminal: _terminal, file: _file, ...options } = given;
  const [code, map] = [readBuilt(name), readBuilt(`${name}.map`)];
  if (name === 'carp.rest.js') return { code, map };
  const { root, base } = config;
  const project = projectOf(config);
  const served = forwardSlashes(relative(project, root));
  const defaults = {
    project: projectIn(project, packageName(project)),
    root: project,
    base,
    ...(!options.root && { served }),
  };
  const setUp = [
    code,
    configureStatement({ ...defaults, ...options }),
    overlayInTests ? '' : HIDE_IN_TESTS,
    rewrite ? readBuilt('vite-runtime.js') : '',
  ].join('\n');
  // A page may load it both by its tag and through Vite's client, which workers load too.
  return {
    code: `if (globalThis.document && !globalThis.Carp?.[${LOADED}]) {${setUp}\nCarp[${LOADED}] = true;\n}\n`,
    map,
  };
}
