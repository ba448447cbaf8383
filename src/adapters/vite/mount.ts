/** Puts the hub on Vite's servers: on their sockets, ahead of their middlewares, and for as long as one of them runs. */
import { resolve } from 'node:path';
import type { ViteDevServer } from 'vite';
import type { Page } from '../../dev-server/claims.js';
import { createHub, type Hub, PAGE_EVENTS } from '../../dev-server/hub.js';
import type { CarpPluginOptions } from '../../dev-server/options.js';
import { createOwnClients, type OwnClients } from './own-pages.js';
import { projectOf } from './page-script.js';
import { refuseFile } from './private-file.js';
import { createServerSide, type ServerSide } from './server.js';

/** Nuxt gives one plugin to two servers, one for the pages and one for the server code. They share all of this. */
export interface Mounted {
  hub: Hub;
  serverSide: ServerSide | undefined;
  servers: Set<ViteDevServer>;
  life: AbortController;
}

const fileOf = ({ config }: ViteDevServer, { file }: CarpPluginOptions): string | undefined =>
  file && resolve(config.root, file);

function open(first: ViteDevServer, options: CarpPluginOptions): Mounted {
  const { config } = first;
  const life = new AbortController();
  const servers = new Set<ViteDevServer>();
  const output = { logger: config.logger, file: fileOf(first, options) };
  const hub = createHub(options.root ?? projectOf(config), options, output, life.signal);
  hub.open();
  const serverSide = options.server === false ? undefined : createServerSide(config, servers, hub, life.signal);
  return { hub, serverSide, servers, life };
}

function joinSocket({ ws }: ViteDevServer, clients: OwnClients, hub: Hub): void {
  const pages = new WeakMap<object, Page>();
  ws.on('connection', (socket) => {
    const page: Page = { send: (event, data) => socket.send(JSON.stringify({ type: 'custom', event, data })) };
    pages.set(socket, page);
    socket.on('close', () => hub.close(page));
  });
  for (const event of PAGE_EVENTS) {
    ws.on(event, (data, client) => {
      const page = clients.includes(client) && pages.get(client.socket);
      if (page) hub.receive(event, data, page);
    });
  }
}

/** `clientPath` is that of the plugin's client, which the app's own pages load. `earlier` is what the last call gave. */
export function mountOn(
  server: ViteDevServer,
  options: CarpPluginOptions,
  clientPath: string,
  earlier: Mounted | undefined,
): Mounted {
  const { middlewares, config, close } = server;
  const mounted = earlier?.servers.size ? earlier : open(server, options);
  const { hub, serverSide, servers, life } = mounted;
  servers.add(server);
  // A server in middleware mode has no event for its end.
  server.close = () => {
    servers.delete(server);
    if (!servers.size) life.abort();
    return close.call(server);
  };

  const file = fileOf(server, options);
  const clients = createOwnClients(server, clientPath);
  // Ahead of those of other plugins, which may serve files too.
  for (const handle of [serverSide?.middleware, clients.middleware, file && refuseFile(file, config)])
    if (handle) middlewares.stack.unshift({ route: '', handle });
  joinSocket(server, clients, hub);
  return mounted;
}
