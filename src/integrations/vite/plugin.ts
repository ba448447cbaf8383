import { relative, resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import { createScrubber } from '../../redact/scrubber.js';
import { configureStatement, type PlainOptions, readBuilt } from '../script-text.js';
import { createReceiver } from './output.js';

export type CarpPluginOptions = PlainOptions & {
  /** Whether each new report is printed in the dev server's terminal. On by default. */
  terminal?: boolean;
  /** A JSON Lines file that each new report is appended to, relative to the project's root. */
  file?: string;
};

/** Virtual modules, which Vite serves as it serves any other. */
const SCRIPT = '/@carp-overlay/carp.js';
const CLIENT = '/@carp-overlay/client.js';

const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Loads Carp before any app code, in the dev server only. */
export default function carp({ terminal = true, file, ...options }: CarpPluginOptions = {}): Plugin {
  if (typeof terminal !== 'boolean') throw new TypeError('Carp: option "terminal" must be true or false.');
  if (file !== undefined && !(typeof file === 'string' && file))
    throw new TypeError('Carp: option "file" must be a path.');
  // A wrong option fails as the config loads, and not at the first page view.
  configureStatement(options);
  let config: ResolvedConfig;

  return {
    name: 'carp-overlay',
    apply: 'serve',

    // A tool that watches every file would reload the page for each report, and so make the next.
    config: ({ root = '' }) =>
      file ? { server: { watch: { ignored: [forwardSlashes(resolve(root, file))] } } } : undefined,

    configResolved(resolved) {
      config = resolved;
    },

    resolveId: (id) => (id === SCRIPT || id === CLIENT ? id : undefined),

    load(id) {
      if (id === CLIENT) return `${readBuilt('module/integrations/vite/client.js')}\nconnect(import.meta.hot);\n`;
      if (id !== SCRIPT) return undefined;
      const { root, base } = config;
      const editor = `${base}__open-in-editor?file={path}:{line}:{column}`;
      const code = `${readBuilt('carp.js')}\n${configureStatement({ root, base, editor, ...options })}\n`;
      return { code, map: readBuilt('carp.js.map') };
    },

    transformIndexHtml() {
      const url = (id: string): string => config.base + id.slice(1);
      return [
        { tag: 'script', attrs: { src: url(SCRIPT) }, injectTo: 'head-prepend' },
        { tag: 'script', attrs: { type: 'module', src: url(CLIENT) }, injectTo: 'head-prepend' },
      ];
    },

    configureServer({ ws }) {
      const scrubber = createScrubber(options.redact ?? true);
      ws.on(
        'carp:report',
        createReceiver({ logger: config.logger, scrubber, terminal, file: file && resolve(config.root, file) }),
      );
    },

    handleHotUpdate({ file: edited, server }) {
      server.ws.send('carp:edited', [relative(options.root ?? config.root, edited), edited].map(forwardSlashes));
    },
  };
}
