/** Puts Carp into a compiler of webpack's or Rspack's. */
import { type Channel, openChannel, socketPath } from '../../dev-server/channel.js';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import type { Access } from '../../dev-server/own-pages.js';
import type { Capture } from '../../report/capture.js';
import { compileErrorsOf } from './compile-errors.js';
import type { Compiler } from './compiler.js';
import { CLIENT, clientUse, rewriteRules, type Use } from './rules.js';

/** What differs from one dev server to another. */
export interface DevServer {
  access: Access;
  /** The route for "Open in editor". */
  editor: string;
}

const NAME = 'carp-overlay';

/** A compiler for a server or a worker is left alone, and so is any but a development build. */
const isForPages = ({ options }: Compiler): boolean => options.mode === 'development' && !!options.externalsPresets.web;

/** Carp needs original lines and columns, which the tools' defaults, `eval` and the cheap maps, do not give. */
function withColumns(devtool: unknown): unknown {
  if (devtool === 'eval') return 'eval-source-map';
  return typeof devtool === 'string' ? devtool.replace(/cheap-(?:module-)?/, '') : devtool;
}

/** The configs of one project share a channel, and each is built by itself. */
const broken = new WeakMap<Channel, Map<Compiler, Capture[]>>();

function announceBuild(channel: Channel, compiler: Compiler, errors: Capture[]): void {
  const all = broken.get(channel) ?? new Map<Compiler, Capture[]>();
  broken.set(channel, all.set(compiler, errors));
  channel.announce('carp:compiled', [...all.values()].flat());
}

function addTo(compiler: Compiler, given: CarpPluginOptions, { access, editor }: DevServer): void {
  const { context: root, options, hooks, webpack } = compiler;
  const connection = { path: socketPath(root), editor };
  options.devtool = withColumns(options.devtool);
  // An entry with no name goes ahead of the modules of every other.
  new webpack.EntryPlugin(root, CLIENT, { name: undefined }).apply(compiler);
  const use = (): Use =>
    clientUse(root, given, {
      connection: compiler.watchMode ? connection : undefined,
      // To ask for a chunk that is compiled lazily starts a build, which may reload the page.
      isWhole: !!(options.lazyCompilation || options.experiments?.lazyCompilation),
    });
  options.module.rules.push({ include: CLIENT, use: () => [use()] });
  options.module.rules.push(...rewriteRules(root, given));

  let channel: Channel | undefined;
  hooks.watchRun.tap(NAME, () => {
    channel = openChannel(root, given, { access });
  });
  hooks.done.tap(NAME, (stats) => channel && announceBuild(channel, compiler, compileErrorsOf(stats, root)));
  hooks.watchClose.tap(NAME, () => channel?.close());
}

export function attach(compiler: Compiler, given: CarpPluginOptions, devServer: DevServer): void {
  // The options have their defaults only once every plugin has been applied.
  compiler.hooks.environment.tap(NAME, () => isForPages(compiler) && addTo(compiler, given, devServer));
}
