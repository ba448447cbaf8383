/**
 * Puts Carp ahead of the handlers of this process's HTTP servers. Next.js offers no way into its own, and a webpack
 * plugin cannot know which server it runs under. So Carp needs no port, and ends with the dev server.
 */
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';
import { onAbort, patch } from '../core/hooks/hooks.js';

/** Each returns whether it has dealt with the request, which the server's own handlers then never see. */
export interface Handlers {
  request(request: IncomingMessage, response: ServerResponse, server: Server): boolean;
  upgrade(request: IncomingMessage, socket: Socket, head: Buffer): boolean;
}

export function mount(handlers: Handlers, signal: AbortSignal): void {
  const mounted = new WeakSet<Server>();

  function before([event, request, ...rest]: unknown[], server: Server): false | undefined {
    const isTaken =
      (event === 'request' && handlers.request(request as IncomingMessage, rest[0] as ServerResponse, server)) ||
      (event === 'upgrade' && handlers.upgrade(request as IncomingMessage, ...(rest as [Socket, Buffer])));
    return isTaken ? false : undefined;
  }

  // Node announces a connection before it reads from it, whichever version of HTTP it speaks.
  function onConnection(message: unknown): void {
    const { server } = (message as { socket: { server?: Server } }).socket;
    if (!server || mounted.has(server)) return;
    mounted.add(server);
    patch(server, 'emit', signal, { before });
  }

  subscribe('net.server.socket', onConnection);
  onAbort(signal, () => unsubscribe('net.server.socket', onConnection));
}

/** With no listener for upgrades, Node takes a request for a socket to be an ordinary one. */
export function allowUpgrades(server: Server): void {
  if (server.listenerCount('upgrade')) return;
  server.on('upgrade', (_request, socket: Socket) => server.listenerCount('upgrade') === 1 && socket.destroy());
}
