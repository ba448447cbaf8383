/** Carp in the server code that Vite runs: that of a framework, or of the app's own `ssrLoadModule`. */
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import type { Connect, ResolvedConfig, TransformResult, ViteDevServer } from 'vite';
import { decodeDataUrl, mapComment } from '../../blame/maps/find-map.js';
import { decodePath } from '../../blame/paths.js';
import { guarded } from '../../core/hooks/guard.js';
import type { Hub } from '../../dev-server/hub.js';
import { attempt } from '../../platform/attempt.js';
import { addToErrorPage } from '../../server/error-page.js';
import type { FindMap } from '../../server/mapper.js';
import { keepRawStacks } from '../../server/raw-stacks.js';
import type { Environment } from '../../server/secrets.js';
import { serve } from '../../server/served.js';
import { isNuxt, threadModule } from './nuxt.js';

export interface ServerSide {
  middleware: Connect.NextHandleFunction;
  /** Call before server code runs. A project that has none gets no hooks. */
  start(): void;
  /** Whether the project is known to have server code. */
  hasCode(): boolean;
  /** In place of `start`, where that code runs in another thread. Gives the module that starts Carp there. */
  threadModule(): string;
}

/** Up to version 5, Vite runs a module as the body of an async function, whose head takes two lines. Nuxt's takes none. */
const HEAD = ';;';

/** From version 6 on, the code that runs ends in its own map, which allows for whatever the runner puts before it. */
function mapIn({ code, map }: TransformResult, head: string): SourceMap | undefined {
  const inline = code.includes('sourceMappingSource=vite-generated') && mapComment(code);
  const payload = inline ? JSON.parse(decodeDataUrl(inline)) : map && { ...map, mappings: head + map.mappings };
  return payload ? new SourceMap(payload) : undefined;
}

function resultsIn({ environments, moduleGraph }: ViteDevServer, id: string): (TransformResult | null | undefined)[] {
  if (!environments) return [moduleGraph.getModuleById(id)?.ssrTransformResult];
  const ofServer = Object.values(environments).filter(({ config }) => config.consumer === 'server');
  return ofServer.map((environment) => environment.moduleGraph.getModuleById(id)?.transformResult);
}

function mapsOf(servers: Set<ViteDevServer>, head: string): FindMap {
  const decoded = new WeakMap<TransformResult, SourceMap | undefined>();
  return (url) => {
    const ids = [url, decodePath(url)];
    const result = [...servers].flatMap((server) => ids.flatMap((id) => resultsIn(server, id))).find(Boolean);
    if (result && !decoded.has(result)) decoded.set(result, mapIn(result, head));
    return result ? decoded.get(result) : undefined;
  };
}

/** Frameworks give the app what these files hold, while Vite leaves it out of `process.env`. `VITE_` marks what is public. */
function environmentOf({ envDir, root, mode, env }: ResolvedConfig): Environment {
  const names = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`];
  const files = names.map((name) => attempt(() => parseEnv(readFileSync(join(envDir || root, name), 'utf8'))) ?? {});
  return Object.fromEntries(files.flatMap(Object.entries).filter(([name]) => !(name in env)));
}

export function createServerSide(
  config: ResolvedConfig,
  servers: Set<ViteDevServer>,
  hub: Hub,
  signal: AbortSignal,
): ServerSide {
  const { appType, base } = config;
  const tag = `<script type="module" src="${base}@vite/client"></script>`;
  let isStarted = false;
  // The first request to a framework comes before any of its server code has been loaded.
  const hasCode = (): boolean => isStarted || appType === 'custom';
  return {
    hasCode,
    middleware(request, response, next) {
      if (hasCode() && !isNuxt(config)) {
        guarded(() => serve(request, response));
        guarded(() => addToErrorPage(request, response, tag));
      }
      next();
    },
    threadModule: () => threadModule(hub.linkThread({ findMap: mapsOf(servers, '') })),
    start() {
      if (isStarted || signal.aborted || isNuxt(config)) return;
      isStarted = true;
      // Vite restarts when one of these files changes.
      const variables = environmentOf(config);
      hub.hearServer({ findMap: keepRawStacks(signal) ? mapsOf(servers, HEAD) : undefined, variables });
    },
  };
}
