/** Which modules are rewritten: the app's own, as the dev server sends them to a page. */
import { isAbsolute, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as ES from 'estree';
import type { Rollup } from 'vite';
import { DIST } from '../../dev-server/script-text.js';
import { matches } from '../../options/matches.js';
import { attempt } from '../../platform/attempt.js';
import type { Pattern } from '../../redact/scrubber.js';
import { rewrite } from '../../rewrite/transform/rewrite.js';
import { nameOf } from '../../rewrite/transform/syntax.js';

/** The part of a plugin's context that every version of Vite has. */
export interface Context {
  parse(code: string): unknown;
  resolve(source: string, importer: string): Promise<{ id: string } | null>;
}

export interface Choice {
  /** Patterns for the files to leave alone, and for those among `library` that are the app's after all. */
  skipped: Pattern[];
  library: Pattern[];
  app: Pattern[];
}

export type Transform = (
  context: Context,
  code: string,
  id: string,
  root: string,
) => Promise<{ code: string; map: Rollup.ExistingRawSourceMap } | undefined>;

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$|[?&]html-proxy\b.*\.js$/;
const NOT_CODE = /[?&](?:raw|url|inline|(?:shared)?worker|type=style)(?:&|$)/;
/** Packages, and what Vite and frameworks generate. */
const NOT_THE_APPS = /\/(?:node_modules|\.vite[\w-]*|\.svelte-kit|\.nuxt|\.astro|\.yarn)\/|\/vite\/dist\/client\//;
const WORKER = /[?&]worker_file\b/;
/** A linked copy of Carp lies outside `node_modules`. */
const OWN_FOLDER = fileURLToPath(DIST).replaceAll('\\', '/');

const isAppFile = (path: string): boolean =>
  isAbsolute(path) && !path.startsWith('/@') && !path.startsWith(OWN_FOLDER) && !NOT_THE_APPS.test(path);

function isAppCode(id: string, path: string, root: string, { skipped, library, app }: Choice): boolean {
  if (!isAppFile(path) || !(SCRIPT.test(path) || SCRIPT.test(id)) || NOT_CODE.test(id)) return false;
  const names = [path, posix.relative(root, path)];
  return !matches(skipped, ...names) && (!matches(library, ...names) || matches(app, ...names));
}

export function createTransform(choice: Choice): Transform {
  /** A page learns only the position of a worker's error, which a rethrow would move. */
  const ofWorkers = new Set<string>();

  async function noteImports(context: Context, { body }: ES.Program, id: string): Promise<void> {
    for (const source of body.flatMap((node) => ('source' in node && nameOf(node.source)) || [])) {
      const resolved = await context.resolve(source, id).catch(() => null);
      if (resolved) ofWorkers.add(resolved.id);
    }
  }

  return async (context, code, id, root) => {
    const path = id.replace(/\?.*/, '');
    // Vite tells of a syntax error itself.
    const program = isAppCode(id, path, root, choice) && (attempt(() => context.parse(code)) as ES.Program | undefined);
    if (!program) return undefined;
    if (WORKER.test(id) || ofWorkers.has(id)) return void (await noteImports(context, program, id));
    const text = rewrite(code, program);
    const map = text?.generateMap({ source: path, includeContent: true });
    return text && { code: text.toString(), map: map as Rollup.ExistingRawSourceMap };
  };
}
