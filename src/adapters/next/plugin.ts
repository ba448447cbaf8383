import { dirname, relative } from 'node:path';
import { choiceOf } from '../../dev-server/app-files.js';
import { openChannel, socketPath } from '../../dev-server/channel.js';
import { type CarpPluginOptions, checkOptions } from '../../dev-server/options.js';
import { forwardSlashes } from '../../dev-server/set-up.js';
import type { CompilationMode } from '../../rewrite/transform/react-compiler.js';
import type { HowToRewrite } from '../webpack/loader.js';
import { appendUse, CLIENT, clientUse, rewriteRules, rewriteUse, type Use } from '../webpack/rules.js';
import { nextFile, nextVersion, projectFolder } from './project.js';
import { serverSide } from './server.js';

export type { CarpPluginOptions };

interface WebpackConfig {
  module: { rules: unknown[] };
}

/** The part of a config that Carp reads or changes. */
interface NextConfig {
  allowedDevOrigins?: string[];
  basePath?: string;
  instrumentationClientInject?: string[];
  logging?: false | { browserToTerminal?: boolean | string };
  reactCompiler?: boolean | { compilationMode?: CompilationMode };
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: { isServer: boolean; nextRuntime?: string }) => WebpackConfig) | null;
}

/** The oldest that Carp is tested with. */
const OLDEST = '16.5';
const TOO_OLD =
  'Load the script instead, from instrumentation-client.js:\n' +
  `    if (process.env.NODE_ENV === 'development') require('carp-overlay/carp.js');`;
const EDITOR = '/__nextjs_launch-editor?file={path}&line1={line}&column1={column}';
/** The first module that Next.js runs in a page, under either router. */
const FIRST_OF_NEXT = 'dist/client/register-deployment-id-global.js';

const clientFrom = (folder: string): string => `./${forwardSlashes(relative(folder, CLIENT))}`;

/**
 * The Pages Router runs `instrumentationClientInject` only after it has loaded React and saved `console.error`, which
 * is too late for Carp to hear either. So the first module of Next.js loads Carp as well.
 */
function earlyStart(root: string): { include: string; use: Use[] } | undefined {
  const first = nextFile(root, FIRST_OF_NEXT);
  if (!first) return undefined;
  return { include: first, use: [appendUse(`require(${JSON.stringify(clientFrom(dirname(first)))});`)] };
}

/** Next.js would print the same faults again. Only `true` asks for more than Carp prints, and so stays. */
function withoutForwarding({ logging }: NextConfig): Pick<NextConfig, 'logging'> {
  return logging === false || logging?.browserToTerminal === true
    ? {}
    : { logging: { ...logging, browserToTerminal: false } };
}

/** Turbopack applies rules in their order, so these go after the user's. Its own compilers still come later. */
function turbopackRules({ reactCompiler }: NextConfig, root: string, options: CarpPluginOptions, client: Use): object {
  const choice = choiceOf(options);
  const mode = reactCompiler === true ? 'infer' : reactCompiler && (reactCompiler.compilationMode ?? 'infer');
  const rule = (side: string, how: HowToRewrite): object[] =>
    choice ? [{ condition: { all: [{ not: 'foreign' }, side] }, loaders: [rewriteUse(root, choice, how)] }] : [];
  const early = earlyStart(root);
  return {
    '**/dist/carp-client.js': { loaders: [client] },
    ...(early && { [`**/next/${FIRST_OF_NEXT}`]: { condition: 'browser', loaders: early.use } }),
    '*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}': [
      ...rule('browser', mode ? { reactCompiler: mode } : {}),
      ...(options.server === false ? [] : rule('node', {})),
    ],
  };
}

function extended(config: NextConfig, root: string, options: CarpPluginOptions): NextConfig {
  const { allowedDevOrigins = [], basePath = '', instrumentationClientInject = [], turbopack, webpack } = config;
  const access = { hosts: allowedDevOrigins, isLocal: true, setting: 'allowedDevOrigins' };
  const hasServer = options.server !== false;
  const connection = {
    path: socketPath(root),
    editor: basePath + EDITOR,
    hasServer,
    next: { file: forwardSlashes(CLIENT) },
  };
  const client = clientUse(root, options, { connection });
  openChannel(root, options, { access, ...(hasServer && serverSide(root, options, connection)) });
  return {
    ...config,
    ...(options.terminal !== false && withoutForwarding(config)),
    instrumentationClientInject: [clientFrom(root), ...instrumentationClientInject],
    turbopack: { ...turbopack, rules: { ...turbopack?.rules, ...turbopackRules(config, root, options, client) } },
    webpack(given, context) {
      const own = webpack ? webpack(given, context) : given;
      if (!context.isServer) own.module.rules.push({ include: CLIENT, use: [client] }, earlyStart(root));
      if (!context.isServer || (hasServer && context.nextRuntime === 'nodejs'))
        own.module.rules.push(...rewriteRules(root, options));
      return own;
    },
  };
}

/**
 * Adds Carp to a Next.js config, under `next dev` only. The config may be an object, a promise or a function, and what
 * comes back is of the same kind, for the next plugin to wrap.
 */
export function withCarp<Config extends object = object>(
  config = {} as Config,
  options: CarpPluginOptions = {},
): Config {
  checkOptions(options);
  // A config that is an object is not told its phase, and NODE_ENV can be set to anything.
  if (!process.env.__NEXT_DEV_SERVER) return config;
  const root = projectFolder();
  const version = nextVersion(root) ?? OLDEST;
  if (version.localeCompare(OLDEST, 'en', { numeric: true }) < 0) {
    console.warn(`[carp] withCarp is off: it needs Next.js ${OLDEST} or later, and this is ${version}. ${TOO_OLD}`);
    return config;
  }
  function extend(given: unknown): unknown {
    if (typeof given === 'function') return (...args: unknown[]) => extend(given(...args));
    return given instanceof Promise ? given.then(extend) : extended(given ?? {}, root, options);
  }
  return extend(config) as Config;
}
