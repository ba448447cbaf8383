/** The way between the pages and the terminal, for a dev server that has no channel for plugins as Vite has. */

import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, posix, resolve } from 'node:path';
import { type WebSocket, WebSocketServer } from 'ws';
import { onAbort } from '../core/hooks/hooks.js';
import { attempt } from '../platform/attempt.js';
import { hash } from '../report/identity.js';
import type { Page } from './claims.js';
import { watchEdits } from './edited-files.js';
import { createHub, type Hub } from './hub.js';
import { allowUpgrades, mount } from './mount.js';
import type { CarpPluginOptions } from './options.js';
import { type Access, createOwnPages } from './own-pages.js';
import type { Logger } from './printer.js';

export interface Channel {
  /** Tells the pages that are open now, and those that open later, until the next call for the same event. */
  announce(event: string, data: unknown): void;
  close(): void;
}

export interface Host {
  access: Access;
  onOpen?(hub: Hub): void;
  /** Sees each request ahead of the server's handlers. Returns whether it has answered that request. */
  onRequest?(request: IncomingMessage, response: ServerResponse): boolean;
}

const MAX_MESSAGE_BYTES = 10_000_000;

/** Not the console, which Next.js dims and copies to its own log. */
const write = (text: string): void => void process.stderr.write(`${text}\n`);
const logger: Logger = { warn: write, error: write };

/** One process may serve several projects. */
export const socketPath = (root: string): string => `/@carp-overlay/${hash([root])}`;

/** A server may show any folder under any URL, so a request is refused by the name of the file that it asks for. */
function asksFor(file: string, { url = '' }: IncomingMessage): boolean {
  const path = url.replace(/[?#].*/s, '');
  const decoded = (attempt(() => decodeURIComponent(path)) ?? path).replaceAll('\\', '/');
  const name = posix.basename(posix.normalize(decoded)).toLowerCase();
  return [name, name.replace(/\.old$/, '')].includes(basename(file).toLowerCase());
}

function refuseFile(response: ServerResponse): void {
  response.writeHead(403, { 'content-type': 'text/plain' }).end("Carp's report file is not served.\n");
}

function open(root: string, options: CarpPluginOptions, host: Host, signal: AbortSignal): Channel['announce'] {
  const file = options.file && resolve(root, options.file);
  const pages = createOwnPages(host.access, logger);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  const announced = new Map<string, string>();
  const tellAll = (text: string): void => sockets.clients.forEach((socket) => void socket.send(text));
  const project = options.root ?? root;
  const hub = createHub(project, options, { logger, file, onCurrent: watchEdits(project, onEdit, signal) }, signal);
  onAbort(signal, () => sockets.clients.forEach((socket) => void socket.terminate()));
  host.onOpen?.(hub);

  function onEdit(edited: string): void {
    hub.noteEdit(edited);
    tellAll(JSON.stringify({ event: 'carp:edited', data: [edited] }));
  }

  function onSocket(socket: WebSocket): void {
    const page: Page = { send: (event, data) => socket.send(JSON.stringify({ event, data })) };
    socket.on('message', (text) => {
      const message = attempt(() => JSON.parse(String(text)));
      hub.receive(message?.event, message?.data, page);
    });
    socket.on('close', () => hub.close(page));
    socket.on('error', () => socket.terminate());
    for (const text of announced.values()) socket.send(text);
  }

  mount(
    {
      request(request, response, server) {
        hub.open();
        if (/\.[cm]?js(?:\?|$)/.test(request.url ?? '')) {
          pages.noteLoader(request.headers);
          allowUpgrades(server);
        }
        if (!file || !asksFor(file, request)) return !!host.onRequest?.(request, response);
        refuseFile(response);
        return true;
      },
      upgrade(request, socket, head) {
        if (request.url !== socketPath(root)) return false;
        if (pages.includes(request)) sockets.handleUpgrade(request, socket, head, onSocket);
        else socket.on('error', () => socket.destroy()).end('HTTP/1.1 403 Forbidden\r\n\r\n');
        return true;
      },
    },
    signal,
  );

  return (event, data) => {
    const text = JSON.stringify({ event, data });
    announced.set(event, text);
    tellAll(text);
  };
}

/** A project has one channel in a process, however often its config is loaded and however many compilers it has. */
export function openChannel(root: string, options: CarpPluginOptions, host: Host): Channel {
  const key = Symbol.for(socketPath(root));
  const known: Channel | undefined = Reflect.get(globalThis, key);
  if (known) return known;
  const life = new AbortController();
  const channel = { announce: open(root, options, host, life.signal), close: () => life.abort() };
  Reflect.set(globalThis, key, channel);
  onAbort(life.signal, () => Reflect.deleteProperty(globalThis, key));
  return channel;
}
