import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite';
import { choiceOf } from '../../dev-server/app-files.js';
import { type CarpPluginOptions, checkOptions } from '../../dev-server/options.js';
import { readBuilt } from '../../dev-server/script-text.js';
import { forwardSlashes } from '../../dev-server/set-up.js';
import { DEFAULTS } from '../../options/options.js';
import { type Mounted, mountOn } from './mount.js';
import { isNuxt, THREAD_MODULE, withThreadImport } from './nuxt.js';
import { pageScript, projectOf } from './page-script.js';
import { isPrivate } from './private-file.js';
import { withSvelteKitHooks } from './sveltekit.js';
import { rewriteIfApps } from './transform.js';
import { withNotedTags } from './vue-tags.js';

export type { CarpPluginOptions };

/** Virtual modules, which Vite serves as it serves any other. */
const FOLDER = '/@carp-overlay/';
const CORE = `${FOLDER}carp.core.js`;
const REST = `${FOLDER}carp.rest.js`;
const SCRIPTS = [CORE, REST];
const CONNECT = `${FOLDER}connect.js`;
const NOTE_TAG = `${FOLDER}note-tag.js`;
const CONNECT_SERVER = `${FOLDER}connect-server.js`;
const IMPORT_CONNECT = `import { connect as __carpConnect } from '${CONNECT}';`;
const WITH_SERVER = `
import { connect as __carpConnectServer } from '${CONNECT_SERVER}';
__carpConnectServer(createHotContext('${CONNECT_SERVER}'));`;
const WORKER_SCRIPT = `${FOLDER}worker.js`;
const WORKER = /[?&]worker_file&type=(\w+)/;

/**
 * Vitest adds an environment of its own. Its variables would not tell, since a dev server that a test starts has them
 * too. Vitest 3 has no such environment, nor has the browser's server in Vitest 4, so those go by their plugins' names.
 */
const isVitest = ({ environments = {}, plugins }: ResolvedConfig): boolean =>
  '__vitest__' in environments || plugins.some(({ name }) => /^vitest(?::project|:browser)?$/.test(name));

/**
 * Moves `plugin` behind all others but Vite's analysis of imports, so that no coverage tool or compiler sees the rewrite.
 * Under Vitest, it takes `plugin` out.
 */
function takePlace(plugin: Plugin, config: ResolvedConfig): void {
  const plugins = config.plugins as Plugin[];
  const index = plugins.findIndex(({ transform }) => transform === plugin.transform);
  const moved = index < 0 ? [] : plugins.splice(index, 1);
  const analysis = plugins.findIndex(({ name }) => name === 'vite:import-analysis');
  if (!isVitest(config)) plugins.splice(analysis < 0 ? index : analysis, 0, ...moved);
}

/** A worker may import the modules that were rewritten for the page, and needs the runtime's stand-in before them. */
function withWorkerScript(code: string, type: string): string {
  return type === 'classic' ? readBuilt('vite-worker.js').trim() + code : `import '${WORKER_SCRIPT}';${code}`;
}

/** Vite's `forwardConsole` would print the same faults again. The console methods that Carp does not watch stay forwarded. */
function stopForwarding({ server }: ResolvedConfig, watched: string[]): void {
  // Only Vite 8 has this option.
  const forwardConsole = server?.forwardConsole;
  if (!forwardConsole) return;
  forwardConsole.unhandledErrors = false;
  forwardConsole.logLevels = forwardConsole.logLevels.filter((level) => !watched.includes(level));
}

/** Under `bundledDev`, Vite serves no module by itself, and its client passes through no plugin. */
function isBundled({ experimental, customLogger }: UserConfig): boolean {
  if (!experimental?.bundledDev) return false;
  (customLogger ?? console).warn('[carp] The plugin is off under experimental.bundledDev. Use the script tag.');
  return true;
}

/** Loads Carp before any app code, in the dev server only. */
export default function carp(given: CarpPluginOptions = {}): Plugin {
  // A wrong option fails as the config loads, and not at the first page view.
  checkOptions(given);
  const { terminal = true, file, ...options } = given;
  const choice = choiceOf(given);
  let config: ResolvedConfig;
  let output: string | undefined;
  let mounted: Mounted | undefined;

  const plugin: Plugin = {
    name: 'carp-overlay',
    apply: (user, { command }) => command === 'serve' && !isBundled(user),
    enforce: 'post',

    // A tool that watches every file would reload the page for each report, and so make the next.
    config: ({ root = '' }) =>
      file ? { server: { watch: { ignored: [forwardSlashes(resolve(root, file))] } } } : null,

    configResolved: {
      order: 'pre',
      handler(resolved) {
        config = resolved;
        takePlace(plugin, config);
        if (isVitest(config)) return;
        output = file && resolve(config.root, file);
        if (terminal) stopForwarding(config, options.console ?? DEFAULTS.console);
        // SvelteKit never calls this hook, and warns of each plugin that has it.
        if (config.plugins.some(({ name }) => name.includes('sveltekit'))) delete plugin.transformIndexHtml;
      },
    },

    resolveId(id, importer) {
      if (importer === CORE) return REST;
      return [...SCRIPTS, CONNECT, CONNECT_SERVER, NOTE_TAG, WORKER_SCRIPT, THREAD_MODULE].includes(id)
        ? id
        : undefined;
    },

    load(id, how) {
      if (id === CONNECT) return readBuilt('vite-client.js');
      if (id === CONNECT_SERVER) return readBuilt('vite-server-client.js');
      if (id === THREAD_MODULE && how?.ssr && isNuxt(config)) return mounted?.serverSide?.threadModule();
      if (id === WORKER_SCRIPT) return readBuilt('vite-worker.js');
      if (id === NOTE_TAG) return `import '${CORE}';\n${readBuilt('module/adapters/vite/note-tag.js')}`;
      return SCRIPTS.includes(id) ? pageScript(id.slice(FOLDER.length), config, given) : undefined;
    },

    // Where a framework or a backend writes the HTML, Vite's client is the one module that comes before the app's.
    async transform(code, id, how) {
      // A module can be asked for over the socket too, where no middleware runs.
      if (output && isPrivate(output, id.replace(/\?.*/, ''))) throw new Error("Carp's report file is not served.");
      if (how?.ssr) {
        const side = mounted?.serverSide;
        if (!side) return undefined;
        side.start();
        const hooked = withSvelteKitHooks(code, id) ?? withThreadImport(code, id);
        return hooked ? { code: hooked, map: null } : choice && rewriteIfApps(this, code, id, config, choice);
      }
      const [, workerType] = (choice && WORKER.exec(id)) || [];
      if (workerType) return { code: withWorkerScript(code, workerType), map: null };
      const own = choice ? rewriteIfApps(this, code, id, config, choice) : undefined;
      const noted =
        /\.vue(?:$|\?)/.test(id) &&
        !id.includes('/node_modules/') &&
        options.callSites !== false &&
        withNotedTags(own?.code ?? code, NOTE_TAG);
      if (noted) return { code: noted, map: own?.map ?? null };
      if (own) return own;
      if (!id.endsWith('/client.mjs') || id !== (await this.resolve('/@vite/client'))?.id) return undefined;
      const clientUrl = options.editor === undefined ? 'import.meta.url' : '';
      const call = `__carpConnect(createHotContext('${CONNECT}'), ${JSON.stringify(pathToFileURL('./'))}, ${clientUrl});`;
      const more = mounted?.serverSide?.hasCode() ? WITH_SERVER : '';
      return { code: `import '${CORE}'; ${IMPORT_CONNECT}${code}\n${call}${more}`, map: null };
    },

    // A classic script also comes before the page's inline ones.
    transformIndexHtml: () => [
      { tag: 'script', attrs: { src: config.base + CORE.slice(1) }, injectTo: 'head-prepend' },
    ],

    configureServer(server) {
      mounted = mountOn(server, given, CONNECT, mounted);
    },

    handleHotUpdate({ file: edited, server }) {
      mounted?.hub.noteEdit(edited);
      server.ws.send('carp:edited', [relative(options.root ?? projectOf(config), edited), edited].map(forwardSlashes));
    },
  };
  return plugin;
}
