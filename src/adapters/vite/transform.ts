/** Which modules are rewritten: the app's own, as the dev server sends them to a page. */
import type { ResolvedConfig, Rollup } from 'vite';
import { type Choice, isChosen } from '../../dev-server/app-files.js';
import { forwardSlashes } from '../../dev-server/set-up.js';
import type { InputMap } from '../../rewrite/transform/places.js';
import { type Rewritten, rewrite } from '../../rewrite/transform/rewrite.js';

type Context = Pick<Rollup.TransformPluginContext, 'getCombinedSourcemap'>;

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$|[?&]html-proxy\b.*\.js$/;
/** A worker's own file is left alone too, since no runtime hears it. */
const NOT_CODE = /[?&](?:raw|url|inline|(?:shared)?worker|worker_file|type=style)(?:&|$)/;

function isAppCode(id: string, path: string, { root, cacheDir }: ResolvedConfig, choice: Choice): boolean {
  if (!(SCRIPT.test(path) || SCRIPT.test(id)) || NOT_CODE.test(id)) return false;
  // Vite keeps the packages that it has bundled there.
  return !path.startsWith(`${forwardSlashes(cacheDir)}/deps`) && isChosen(path, root, choice);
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
