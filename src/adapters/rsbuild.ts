import { type CarpPluginOptions, checkOptions } from '../dev-server/options.js';
import type { Access } from '../dev-server/own-pages.js';
import { attach } from './webpack/attach.js';
import type { Compiler } from './webpack/compiler.js';

export type { CarpPluginOptions };

export interface RsbuildPlugin {
  name: string;
  apply: 'serve';
  setup(api: object): void;
}

interface Config {
  dev?: { browserLogs?: unknown };
  server?: { host?: unknown; allowedHosts?: string[] | true; cors?: boolean | { origin?: unknown } };
}

/** The part of Rsbuild's API that Carp uses. */
interface Api {
  modifyRsbuildConfig(change: (config: Config) => void): void;
  modifyRspackConfig(change: (config: { plugins: unknown[] }) => void): void;
  getRsbuildConfig(type: 'original'): Config;
}

/** From the user's own config, since by default Rsbuild answers to every host name. */
function accessOf({ server: { host, allowedHosts, cors } = {} }: Config): Access {
  return {
    hosts: [host, allowedHosts].flat(),
    isAnyHost: allowedHosts === true,
    origins: typeof cors === 'object' ? [cors.origin].flat() : [],
    setting: "Rsbuild's server.cors.origin",
  };
}

/** Loads Carp before any app code, in the dev server only. */
export default function carp(options: CarpPluginOptions = {}): RsbuildPlugin {
  checkOptions(options);
  return {
    name: 'carp-overlay',
    apply: 'serve',
    setup(given) {
      const api = given as Api;
      api.modifyRsbuildConfig((config) => {
        // Rsbuild would print the same faults again.
        if (options.terminal !== false) config.dev = { ...config.dev, browserLogs: false };
      });
      api.modifyRspackConfig(({ plugins }) => {
        const access = accessOf(api.getRsbuildConfig('original'));
        const host = { access, editor: '/__open-in-editor?file={path}:{line}:{column}' };
        plugins.push({ apply: (compiler: Compiler) => attach(compiler, options, host) });
      });
    },
  };
}
