/** Which modules are rewritten: the app's own, as the dev server sends them to a page. */
import { isAbsolute, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ResolvedConfig, Rollup } from 'vite';
import { DIST } from '../../dev-server/script-text.js';
import { matches } from '../../options/matches.js';
import type { Pattern } from '../../redact/scrubber.js';
import type { InputMap } from '../../rewrite/transform/places.js';
import { type Rewritten, rewrite } from '../../rewrite/transform/rewrite.js';

type Context = Pick<Rollup.TransformPluginContext, 'getCombinedSourcemap'>;

export interface Choice {
  /** Patterns for the files to leave alone, and for the files among `library` that are the app's after all. */
  skipped: Pattern[];
  library: Pattern[];
  app: Pattern[];
}

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$|[?&]html-proxy\b.*\.js$/;
/** A worker's own file is left alone too, since no runtime hears it. */
const NOT_CODE = /[?&](?:raw|url|inline|(?:shared)?worker|worker_file|type=style)(?:&|$)/;
/** Packages, and what Vite and frameworks generate. */
const NOT_THE_APPS = /\/(?:node_modules|\.vite[\w-]*|\.svelte-kit|\.nuxt|\.astro|\.yarn)\/|\/vite\/(?:dist\/)?client\//;
/** A linked copy of Carp lies outside `node_modules`. */
const OWN_FOLDER = fileURLToPath(DIST).replaceAll('\\', '/');

const isAppFile = (path: string): boolean =>
  isAbsolute(path) && !path.startsWith('/@') && !path.startsWith(OWN_FOLDER) && !NOT_THE_APPS.test(path);

function isAppCode(
  id: string,
  path: string,
  { root, cacheDir }: ResolvedConfig,
  { skipped, library, app }: Choice,
): boolean {
  if (!isAppFile(path) || !(SCRIPT.test(path) || SCRIPT.test(id)) || NOT_CODE.test(id)) return false;
  // Vite keeps the packages that it has bundled there.
  if (path.startsWith(`${cacheDir.replaceAll('\\', '/')}/deps`)) return false;
  const names = [path, posix.relative(root, path)];
  return !matches(skipped, ...names) && (!matches(library, ...names) || matches(app, ...names));
}

/** With no earlier map, Vite makes one up at each call, for the file as it is on disk. */
function earlierMap(context: Context, code: string): InputMap | undefined {
  const map = context.getCombinedSourcemap();
  return map.sourcesContent?.[0] !== code && map === context.getCombinedSourcemap() ? map : undefined;
}

export function rewriteIfApps(
  context: Context,
  code: string,
  id: string,
  config: ResolvedConfig,
  choice: Choice,
): Rewritten | undefined {
  const path = id.replace(/\?.*/, '');
  if (!isAppCode(id, path, config, choice)) return undefined;
  return rewrite(code, id, { language: 'js', inputMap: () => earlierMap(context, code) });
}
