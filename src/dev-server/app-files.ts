/** Which files are rewritten, under any bundler: the app's own, less those that the options leave out. */
import { isAbsolute, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { matches } from '../options/matches.js';
import type { Pattern } from '../redact/scrubber.js';
import type { CarpPluginOptions } from './options.js';
import { DIST } from './script-text.js';
import { forwardSlashes } from './set-up.js';

export interface Choice {
  /** Patterns for the files to leave alone, and for the files among `library` that are the app's after all. */
  skipped: Pattern[];
  library: Pattern[];
  app: Pattern[];
}

/** Packages, and what bundlers and frameworks generate. */
const NOT_THE_APPS =
  /\/(?:node_modules|\.vite[\w-]*|\.svelte-kit|\.nuxt|\.next|\.astro|\.yarn)\/|\/vite\/(?:dist\/)?client\//;
/** A linked copy of Carp lies outside `node_modules`. */
const OWN_FOLDER = forwardSlashes(fileURLToPath(DIST));

/** Gives nothing where no file is to be rewritten. */
export function choiceOf({ rewrite = true, library = [], app = [] }: CarpPluginOptions): Choice | undefined {
  return rewrite ? { skipped: rewrite === true ? [] : rewrite, library, app } : undefined;
}

/** Both paths have forward slashes. */
export function isChosen(path: string, root: string, { skipped, library, app }: Choice): boolean {
  if (!isAbsolute(path) || path.startsWith('/@') || path.startsWith(OWN_FOLDER) || NOT_THE_APPS.test(path))
    return false;
  const names = [path, posix.relative(root, path)];
  return !matches(skipped, ...names) && (!matches(library, ...names) || matches(app, ...names));
}
