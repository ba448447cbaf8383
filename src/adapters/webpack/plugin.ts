import { resolve } from 'node:path';
import { type CarpPluginOptions, checkOptions } from '../../dev-server/options.js';
import { attach } from './attach.js';
import type { Compiler } from './compiler.js';
import { dropRuntimeScreen, ignoreFile } from './dev-server.js';

export type { CarpPluginOptions };

/** Loads Carp before any app code, in development builds only. For webpack 5 and Rspack. */
export class CarpPlugin {
  readonly #options: CarpPluginOptions;

  constructor(options: CarpPluginOptions = {}) {
    checkOptions(options);
    this.#options = options;
  }

  apply(given: object): void {
    const compiler = given as Compiler;
    const { context, options } = compiler;
    if (options.mode !== 'development') return;
    // Among several configs, each that has `devServer` gets a server, so none may be added.
    const devServer = options.devServer || {};
    const { file } = this.#options;
    dropRuntimeScreen(devServer);
    if (file) ignoreFile(devServer, resolve(context, file));
    const { host, allowedHosts } = devServer;
    const hosts = [host, allowedHosts].flat();
    // Up to version 1, Rspack's dev server is webpack's.
    const server = /^[01]\./.test(compiler.rspack?.rspackVersion ?? '1.') ? 'webpack-dev-server' : 'rspack-dev-server';
    attach(compiler, this.#options, {
      access: { hosts, isAnyHost: hosts.includes('all'), setting: 'devServer.allowedHosts' },
      editor: `/${server}/open-editor?fileName={path}:{line}:{column}`,
    });
  }
}
