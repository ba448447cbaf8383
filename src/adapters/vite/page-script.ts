/** Carp's script as the dev server sends it: set up for the project, and followed by the rewrite's runtime. */

import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { ResolvedConfig } from 'vite';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import { readBuilt } from '../../dev-server/script-text.js';
import { forwardSlashes, oncePerPage, setUpStatements } from '../../dev-server/set-up.js';
import { isNuxt } from './nuxt.js';

/** Nuxt gives Vite its `app` folder as the root. */
export function projectOf(config: ResolvedConfig): string {
  const { root } = config;
  const isInner = isNuxt(config) && !existsSync(join(root, 'package.json'));
  return isInner ? dirname(root) : root;
}

/** `name` is that of a script in `dist`. */
export function pageScript(
  name: string,
  config: ResolvedConfig,
  given: CarpPluginOptions,
): { code: string; map: string } {
  const [code, map] = [readBuilt(name), readBuilt(`${name}.map`)];
  if (name === 'carp.rest.js') return { code, map };
  const { root, base } = config;
  const project = projectOf(config);
  const served = forwardSlashes(relative(project, root));
  const setUp = setUpStatements(project, given, { base, ...(!given.root && { served }) });
  const runtime = given.rewrite === false ? '' : readBuilt('vite-runtime.js');
  return { code: oncePerPage([code, setUp, runtime].join('\n')), map };
}
