import { folder, isAbsolute } from '../blame/paths.js';
import { hotUpdateGlobals } from '../history/hot-updates.js';
import { ownFetch } from '../history/own-fetch.js';
import { preferences } from '../history/preferences.js';
import type { Settings } from '../options/options.js';
import { DEFAULTS } from '../options/options.js';
import { ownScript } from '../platform/natives.js';
import type { Frame } from '../report/types.js';

/** Resolves `..`, and leaves no empty segment: a leading `//` would name a network share. */
function normalize(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  }
  return (path.startsWith('/') ? '/' : '') + segments.join('/');
}

/** The file of an imported report may be anything, so only its slashes and a drive's colon stay as they are. */
function encode(path: string): string {
  return encodeURIComponent(path.replace(/\p{Cs}/gu, ''))
    .replaceAll('%2F', '/')
    .replace(/^([a-z])%3A\//i, '$1:/');
}

const OPEN_ROUTE = '__open-in-editor?file={path}:{line}:{column}';

/** The routes by which the page's dev server may open an editor. It need not be the server of the page. */
function devServerRoutes(): string[] {
  const urls = Array.from(document.scripts, ({ src }) => src);
  const [, vite] = urls.join('\n').match(/^(http.+\/)@vite\/client\b/m) ?? [];
  const [, next] = urls.join('\n').match(/^(http.+\/)_next\/static\//m) ?? [];
  if (vite) return [vite + OPEN_ROUTE];
  if (next) return [`${next}__nextjs_launch-editor?file={path}&line1={line}&column1={column}`];
  // Rsbuild and webpack-dev-server look alike from here.
  const routes = [OPEN_ROUTE, 'webpack-dev-server/open-editor?fileName={path}:{line}:{column}'];
  return hotUpdateGlobals().length
    ? routes.map((route) => `${new URL(ownScript?.src || location.href).origin}/${route}`)
    : [];
}

/** What "Open in editor" does: it follows a link, or asks a server at each of `routes` until one answers. */
export function editorFor(
  { file, line, column }: Frame,
  settings: Pick<Settings, 'editor' | 'root'>,
): { link?: string; routes?: string[] } {
  const { editor } = settings;
  const root = settings.root || preferences().root;
  const path = encode(normalize(isAbsolute(file) || !root ? file : folder(root) + file));
  const fields: Record<string, string | number> = { path, file: encode(file), line, column };
  // A path's own first slash serves for the template's, but in `file://{path}` both are needed.
  const fill = (template: string): string =>
    template.replace(/(?<!\/)(\/?)\{(path|file|line|column)\}|\{(path|file)\}/g, (_all, slash = '', name, afterTwo) =>
      `${slash}${fields[name ?? afterTwo]}`.replace(/^\/+/, '/'),
    );
  if (!editor || !line) return {};
  if (/^\/|\/__open-in-editor\?/.test(editor)) return { routes: [fill(editor)] };
  const routes = editor === DEFAULTS.editor && !settings.root ? devServerRoutes() : [];
  if (routes.length) return { routes: routes.map(fill) };
  return isAbsolute(file) || root || !editor.includes('{path}') ? { link: fill(editor) } : {};
}

/** Resolves to what the panel is to say. */
export async function askToOpen(routes: string[]): Promise<string> {
  let outcome = '';
  for (const route of routes) {
    const response = await ownFetch(route).catch(() => undefined);
    // A dev server gives its index.html for a route that it lacks.
    const isPage = /html/.test(response?.headers.get('content-type') ?? '');
    if (response?.ok && !isPage) return 'Asked the dev server to open the editor.';
    outcome = !response ? 'did not answer' : response.ok ? 'has no route for that' : `answered ${response.status}`;
  }
  return `Could not open the editor: the dev server ${outcome}.`;
}
