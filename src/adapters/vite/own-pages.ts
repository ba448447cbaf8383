/** Applies Carp's check of a page's origin to Vite's socket, since not every version of Vite checks by itself. */
import type { Connect, ViteDevServer } from 'vite';
import { createOwnPages, urlOf } from '../../dev-server/own-pages.js';

export interface OwnClients {
  /** Notes which pages load the plugin's client. */
  middleware: Connect.NextHandleFunction;
  /** `client` is what Vite hands to a listener of its channel. */
  includes(client: { socket?: object }): boolean;
}

export function createOwnClients({ ws, config }: ViteDevServer, clientPath: string): OwnClients {
  const { allowedHosts, cors, hmr, host, origin } = config.server;
  const pages = createOwnPages(
    {
      hosts: [host, typeof hmr === 'object' && hmr.host, urlOf(origin)?.hostname, allowedHosts].flat(),
      isAnyHost: allowedHosts === true,
      // `cors: true` lets every site in, and so names none.
      origins: typeof cors === 'object' ? [cors.origin].flat() : [],
      setting: "Vite's server.cors.origin",
    },
    config.logger,
  );
  const requests = new WeakMap<object, Connect.IncomingMessage>();
  ws.on('connection', (socket: object, request: Connect.IncomingMessage) => requests.set(socket, request));
  return {
    middleware({ url, headers }, _response, next) {
      if (url?.includes(clientPath)) pages.noteLoader(headers);
      next();
    },
    includes: ({ socket = {} }) => pages.includes(requests.get(socket)),
  };
}
