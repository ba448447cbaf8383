/**
 * Any page in the developer's browser can open a socket to the dev server. What it sent would reach a terminal and a
 * coding assistant. So Carp goes by the `Origin`, which no page can forge.
 */
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { attempt } from '../platform/attempt.js';
import { oneLine } from '../report/printable.js';
import type { Logger } from './printer.js';

/** Who may use the dev server, as its own configuration says. Entries of other types name nobody. */
export interface Access {
  /** Host names. A leading dot takes in the subdomains, and a star stands for any text. */
  hosts: unknown[];
  /** Whether the dev server answers to every host name. */
  isAnyHost?: boolean;
  /** Origins, as strings or RegExps. */
  origins?: unknown[];
  /** Whether a browser on another machine needs its page's host to be in `hosts`. */
  isLocal?: boolean;
  /** The setting in which to list a page that was refused. */
  setting: string;
}

export interface OwnPages {
  /** A page has asked the dev server for a script that holds Carp. */
  noteLoader(headers: IncomingHttpHeaders): void;
  /** Whether the request for a socket came from one of the app's pages. A refusal is logged, once for each origin. */
  includes(request: IncomingMessage | undefined): boolean;
}

const MAX_ORIGINS = 100;
const LOOPBACK_HOST = /^(?:(?:.+\.)?localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;
const LOOPBACK_ADDRESS = /^(?:(?:::ffff:)?127\.|::1$)/;

export const urlOf = (text: unknown): URL | undefined => attempt(() => new URL(String(text)));

function fitsHost(name: unknown, hostname: string): boolean {
  if (typeof name !== 'string') return false;
  if (name.startsWith('.')) return `.${hostname}`.endsWith(name);
  return new RegExp(`^${name.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.+')}$`, 'i').test(hostname);
}

export function createOwnPages(access: Access, logger: Logger): OwnPages {
  const { hosts, isAnyHost, origins = [], isLocal, setting } = access;
  const loaders = new Set<string>();
  const refused = new Set<string>();

  const isListed = ({ hostname, origin }: URL): boolean =>
    hosts.some((name) => fitsHost(name, hostname)) ||
    origins.some((entry) => (entry instanceof RegExp ? origin.search(entry) >= 0 : entry === origin));

  /** Any other name may be a stranger's that has been pointed at this machine. */
  function isTrusted(page: URL, { headers, socket }: IncomingMessage): boolean {
    if (isListed(page)) return true;
    if (isLocal && !LOOPBACK_ADDRESS.test(socket.remoteAddress ?? '')) return false;
    // The socket may have a port of its own.
    const isHere = page.hostname === urlOf(`http://${headers.host}`)?.hostname;
    const isAddress = isIP(page.hostname.replace(/[[\]]/g, '')) > 0;
    return LOOPBACK_HOST.test(page.hostname) || (isHere && (isAddress || !!isAnyHost));
  }

  return {
    noteLoader({ origin, host, referer }) {
      if (loaders.size >= MAX_ORIGINS) return;
      // A request to its own origin may name none, and a proxy may have changed the host.
      for (const page of [origin ?? `http://${host}`, referer]) loaders.add(urlOf(page)?.host ?? '');
    },
    includes(request) {
      const page = urlOf(request?.headers.origin);
      const isFromHere = !!page && (page.host === request?.headers.host || loaders.has(page.host));
      if (request && isFromHere && isTrusted(page, request)) return true;
      const name = oneLine(page?.origin ?? 'a client with no origin');
      if (refused.size < MAX_ORIGINS && !refused.has(name)) {
        refused.add(name);
        logger.warn(`[carp] Ignoring ${name}. If that is your app, list it in ${setting}.`);
      }
      return false;
    },
  };
}
