/** The request that the app's server is serving, at any point of its asynchronous work. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { now } from '../platform/natives.js';
import { remember } from '../platform/remember.js';
import { timingOf } from '../report/server-timing.js';
import { addHeader, beforeHead } from './response.js';
import { watchSent } from './sent.js';

/** What it takes to find a request's page. */
export interface Identity {
  /** The page reads this from the reply's `Server-Timing`, and so knows which reports are its own. */
  id: string;
  url: string;
  isOfBrowser: boolean;
  /** The request whose page this one's reports belong to: the one that made it, or the one that it redirected to. */
  owner?: Identity | undefined;
}

/** It holds neither the request nor the response, so a timer that outlives them keeps little alive. */
export interface Served extends Identity {
  method: string;
  headers: IncomingHttpHeaders;
  /** The start of the request's body, not redacted. */
  sent(): string | undefined;
  /** Set once the reply has begun. */
  status?: number;
  endedAt?: number;
  /** The client left before the reply was whole, so the app may still be working on it. */
  isAbandoned?: boolean;
  onEnd?(): void;
  /** How many crashes there have been in serving it, or in the requests that it made to this server. */
  crashes: number;
}

const MAX_REMEMBERED = 50;
/** Work that goes on for longer after the reply, such as an interval, only happened to be started by that request. */
const AFTERMATH = 2_000;

const storage = new AsyncLocalStorage<Served>();
/** An id must not be taken for that of an earlier run, which a cached reply may still carry. */
const RUN = randomBytes(4).toString('hex');
let count = 0;
/** The latest replies, by id. */
const replied = new Map<string, Served>();
/** The latest redirects that are yet to be followed, newest first. `port` is the client's end of the connection. */
let redirects: { served: Served; path: string; port: number | undefined }[] = [];

/** The request that the running work stems from, however long ago it ended. */
export const startedBy = (): Served | undefined => storage.getStore();

export function servedNow(): Served | undefined {
  const served = startedBy();
  return served?.endedAt && !served.isAbandoned && now() - served.endedAt > AFTERMATH ? undefined : served;
}

/** A copy that can be sent to another thread. */
export const identityOf = ({ id, url, isOfBrowser, owner }: Identity): Identity => ({
  id,
  url,
  isOfBrowser,
  owner: owner && identityOf({ ...owner, owner: undefined }),
});

export const servedById = (id: string): Served | undefined => replied.get(id);

/** As SvelteKit, Next.js and React Router mark the requests for a navigation or an action. */
const isForRouter = ({ headers, url }: Served): boolean =>
  ['x-sveltekit-action', 'rsc', 'next-action', 'x-nextjs-data'].some((name) => name in headers) ||
  /(?:\/__data\.json|\.data)(?:\?|$)/.test(url);

function noteReply(served: Served, status: number, location: unknown, port: number | undefined): void {
  served.status = status;
  remember(replied, served.id, MAX_REMEMBERED, () => served);
  if (typeof location !== 'string' || status < 300 || status >= 400) return;
  const path = location.replace(/^\w+:\/\/[^/]*|#.*/g, '');
  redirects = [{ served, path, port }, ...redirects].slice(0, MAX_REMEMBERED);
}

/** A browser mostly follows a redirect on the same connection, which tells two clients apart. */
function noteFollowed(follower: Served, port: number | undefined): void {
  const fitting = redirects.filter(({ path }) => path === follower.url);
  const followed = fitting.find((redirect) => redirect.port === port) ?? fitting[0];
  if (!followed) return;
  followed.served.owner ??= follower;
  redirects = redirects.filter((redirect) => redirect !== followed);
}

/** Call ahead of the server's handlers. All that follows from the request then knows it, its body's events too. */
export function serve(request: IncomingMessage, response: ServerResponse): void {
  const { method = 'GET', url = '/', headers } = request;
  const served: Served = {
    id: RUN + (++count).toString(36),
    method,
    url,
    headers,
    sent: watchSent(request),
    isOfBrowser: !!headers['user-agent']?.startsWith('Mozilla'),
    crashes: 0,
  };
  const port = request.socket?.remotePort;
  noteFollowed(served, port);
  beforeHead(response, (head) => {
    noteReply(served, head.status, head.get('location'), port);
    addHeader(head, 'server-timing', timingOf(served.id, isForRouter(served)));
  });
  response.once('close', () => {
    served.endedAt = now();
    served.isAbandoned = !response.writableEnded;
    served.onEnd?.();
  });
  storage.enterWith(served);
}
