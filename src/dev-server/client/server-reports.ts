/** Runs in the page. Records what the server reports of this page's requests, and drops the browser's echoes of it. */
import type { Reporter } from '../../core/contract.js';
import { patch } from '../../core/hooks/hooks.js';
import type { Origin, RecordCapture } from '../../core/sources/record.js';
import { later, now } from '../../platform/natives.js';
import type { Capture } from '../../report/capture.js';
import { FOR_ROUTER, idInTiming, TIMING_NAME } from '../../report/server-timing.js';
import type { Delivery } from '../claims.js';
import type { PageChannel } from './page-channel.js';

type Heard = Delivery & { time: number };

const MAX_KEPT = 100;
/** The dev server may have stopped, and then never answers. */
const MAX_WAIT = 5_000;
/** React's frames for a server's stack, and what frameworks say in place of a server's error. */
const FROM_SERVER =
  /(?:about|rsc):\/\/React\/|server rendering errored|\(file:\/\/|\.next[\\/]|webpack-internal:\/\/\/\((?:rsc|ssr|pages-dir-node)/;
const STAND_IN = /Internal Error|Unexpected Server Error/;

const pathOf = (url: string): string => new URL(url, location.href).href.replace(/[?#].*/, '');

export function hearServer(reporter: Reporter, channel: PageChannel): void {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const heard: Heard[] = [];
  /** The id of the latest request to each path that was answered with a 500. */
  const failed = new Map<string, string>();
  /** The paths whose latest reply was a 4xx to the framework's own router, as from `fail()` or `notFound()`. */
  const steered = new Set<string>();
  const held = new Map<number, () => void>();
  let tickets = 0;
  let record: RecordCapture;
  let hasServer = false;

  const claimed = new WeakMap<object, string>();
  function claim(reply: object, timing: string | null, url: string, status: number): void {
    const id = idInTiming(timing);
    if (!id || claimed.get(reply) === id) return;
    claimed.set(reply, id);
    hasServer = true;
    if (status >= 500) failed.set(pathOf(url), id);
    else if (status >= 400) steered[timing?.includes(FOR_ROUTER) ? 'add' : 'delete'](pathOf(url));
    channel.send('carp:claim', id);
  }

  // Watching the promise of `fetch` would hide its rejection. But the core reads each reply's status.
  const { signal } = new AbortController();
  const onResponse = (status: number, _args: unknown[], reply: Response): void =>
    claim(reply, reply.headers.get('server-timing'), reply.url, status);
  const onXhr = (status: number, _args: unknown[], reply: XMLHttpRequest): void =>
    claim(reply, reply.getAllResponseHeaders(), reply.responseURL, status);
  patch(Response.prototype, 'status', signal, { after: onResponse }, 'get');
  patch(XMLHttpRequest.prototype, 'status', signal, { after: onXhr }, 'get');
  // Only a secure origin may read its navigation's `Server-Timing`.
  const own = isSecureContext
    ? navigation?.serverTiming?.find(({ name }) => name === TIMING_NAME)?.description
    : location.pathname + location.search;
  hasServer = !!own;
  // Even with no id, this tells the dev server that the page is there.
  channel.send('carp:claim', own);

  const idOf = ({ request }: Capture): string | undefined =>
    request && request.status >= 500 ? failed.get(pathOf(request.url)) : undefined;

  function mayBeEcho(capture: Capture, { callStack = '', thrown }: Origin): boolean {
    const { stack, message, source } = capture;
    // React marks an error that it has brought over from the server.
    if (Object.hasOwn(Object(thrown), 'environmentName')) return true;
    return (
      !!idOf(capture) || source === 'vite' || STAND_IN.test(message) || FROM_SERVER.test(stack + callStack + message)
    );
  }

  function isEchoOf(capture: Capture, { report, id, time }: Heard): boolean {
    const { level, message, blame, caught } = report;
    if (id && id === idOf(capture)) return level === 'fatal';
    if (caught) return false;
    // Astro hands a crash to Vite's own overlay, with other words.
    const { original, position } = capture;
    if (original && blame && position?.line === blame.line && position.url.endsWith(blame.file)) return true;
    if (message && capture.message.includes(message)) return true;
    return level === 'fatal' && STAND_IN.test(capture.message) && now() - time < MAX_WAIT;
  }

  reporter.screen((next) => {
    record = next;
    return (capture, origin = {}) => {
      const { caught, request } = capture;
      if (caught && request && request.status < 500 && steered.delete(pathOf(request.url))) return undefined;
      if (!hasServer || held.size > MAX_KEPT || !mayBeEcho(capture, origin)) return next(capture, origin);
      const ticket = ++tickets;
      let isHandled = false;
      let markHandled: (() => void) | undefined;
      function release(): void {
        if (!held.delete(ticket) || heard.some((delivery) => isEchoOf(capture, delivery))) return;
        markHandled = next(capture, origin);
        if (isHandled) markHandled?.();
      }
      held.set(ticket, release);
      later(release, MAX_WAIT);
      channel.send('carp:settle', ticket);
      return () => {
        isHandled = true;
        markHandled?.();
      };
    };
  });
  channel.on('carp:settled', (ticket: number) => held.get(ticket)?.());
  // The core writes the journal later, at `pagehide`.
  addEventListener('beforeunload', () => held.forEach((release) => void release()));

  channel.on('carp:server', (delivery: Delivery) => {
    const { report, id } = delivery;
    // Under the Playwright fixture, a test answers only for its own page's requests.
    if (!id && '__carpDrain' in globalThis) return;
    if (heard.push({ ...delivery, time: now() }) > MAX_KEPT) heard.shift();
    const { level, name, message, source = '', caught = false } = report;
    record({ level, name, message, source, caught, stack: report.id, finished: report });
  });
}
