/**
 * Any page in the developer's browser can open the dev server's socket, and not every version of Vite checks. What it
 * sent would reach a terminal and a coding assistant. So the plugin goes by the `Origin`, which no page can forge.
 */
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import type { Connect, ViteDevServer } from 'vite';
import { attempt } from '../../platform/attempt.js';
import { oneLine } from '../../report/printable.js';

export interface OwnPages {
  /** Notes which pages load the plugin's client. */
  middleware: Connect.NextHandleFunction;
  /** `client` is what Vite hands to a listener of its channel. A refusal is logged, once for each origin. */
  includes(client: { socket?: object }): boolean;
}

const MAX_ORIGINS = 100;
const LOOPBACK = /^(?:(?:.+\.)?localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

const urlOf = (text: unknown): URL | undefined => attempt(() => new URL(String(text)));

export function createOwnPages({ ws, config }: ViteDevServer, clientPath: string): OwnPages {
  const { allowedHosts = [], cors, hmr, host, origin: ownOrigin } = config.server;
  const headersOf = new WeakMap<object, IncomingHttpHeaders>();
  const loaders = new Set<string>();
  const refused = new Set<string>();
  ws.on('connection', (socket: object, { headers }: Connect.IncomingMessage) => headersOf.set(socket, headers));

  /** Any other name may be a stranger's that has been pointed at this machine. */
  function isNamed({ hostname }: URL): boolean {
    const names = [host, typeof hmr === 'object' && hmr.host, urlOf(ownOrigin)?.hostname, allowedHosts].flat();
    const fits = (name: unknown): boolean =>
      typeof name === 'string' && (name.startsWith('.') ? `.${hostname}`.endsWith(name) : name === hostname);
    return LOOPBACK.test(hostname) || names.some(fits);
  }

  /** `cors: true` lets every site in, and so names none. */
  function isListed({ origin }: URL): boolean {
    const listed = typeof cors === 'object' ? [cors.origin].flat() : [];
    return listed.some((entry) => (entry instanceof RegExp ? origin.search(entry) >= 0 : entry === origin));
  }

  function isOwn(page: URL, headers: IncomingHttpHeaders): boolean {
    // The socket may have a port of its own.
    const isHere = page.hostname === urlOf(`http://${headers.host}`)?.hostname;
    const isAddress = isIP(page.hostname.replace(/[[\]]/g, '')) > 0;
    const isTrusted = isNamed(page) || isListed(page) || (isHere && (isAddress || allowedHosts === true));
    return isTrusted && (page.host === headers.host || loaders.has(page.host));
  }

  return {
    middleware({ url, headers }, _response, next) {
      if (url?.includes(clientPath) && loaders.size < MAX_ORIGINS) {
        // A request to its own origin may name none, and a proxy may have changed the host.
        for (const page of [headers.origin ?? `http://${headers.host}`, headers.referer])
          loaders.add(urlOf(page)?.host ?? '');
      }
      next();
    },
    includes({ socket = {} }) {
      const headers = headersOf.get(socket) ?? {};
      const page = urlOf(headers.origin);
      if (page && isOwn(page, headers)) return true;
      const name = oneLine(page?.origin ?? 'a client with no origin');
      if (refused.size < MAX_ORIGINS && !refused.has(name)) {
        refused.add(name);
        config.logger.warn(`[carp] Ignoring ${name}. If that is your app, list it in Vite's server.cors.origin.`);
      }
      return false;
    },
  };
}
