/** The server's own calls of `fetch`. One that fails is a caught report, as it is in a page. */
import { derive } from '../core/call-sites/derive.js';
import { type Exchange, requestOf, type Site, siteOf, tie, tieOnce } from '../core/call-sites/site.js';
import { recordCapture } from '../core/frameworks/findings.js';
import { onAbort, patch } from '../core/hooks/hooks.js';
import { type Hook, handlerOf } from '../core/hooks/intercept.js';
import { callerStack } from '../core/hooks/stacks.js';
import { config } from '../core/options/in-force.js';
import { answerOf, sentText } from '../core/requests/payloads.js';
import { noteReading } from '../core/requests/readers.js';
import { isFailed, noteAnswer, noteRequest, type RequestWatch } from '../core/requests/requests.js';
import { read, readText } from '../core/values/inspect.js';
import { entriesOf } from '../core/values/snapshot.js';
import { idInTiming } from '../report/server-timing.js';
import type { FailedRequest } from '../report/types.js';
import { servedById, servedNow } from './served.js';

type Fetch = typeof fetch;

/** Failures that another report tells better: the same call as its caller made it, or the crash that answered it. */
export const toldElsewhere = new WeakSet<FailedRequest>();

const watch: RequestWatch = { realm: globalThis, notesSites: true, record: recordCapture };

/** The start of each `Request`'s body, which cannot be read later without taking it from the app. */
const bodies = new WeakMap<object, string | undefined>();

const sentBy = (input: unknown, init: unknown): string | undefined =>
  sentText(read(init, 'body')) ?? bodies.get(input as object);

function giveWay(site: Site | undefined): void {
  const shown = requestOf(site)?.shown;
  if (shown) toldElsewhere.add(shown);
}

function after(promise: Promise<Response>, [input, init]: unknown[]): Promise<Response> | undefined {
  // A mock or another tool may return a promise with methods of its own.
  if (Object.getPrototypeOf(promise) !== Promise.prototype) return undefined;
  const site = noteRequest('fetch', readText(init, 'method') || readText(input, 'method'), input, watch);
  const option = (name: string): unknown => read(init, name) ?? read(input, name);
  const served = servedNow();
  const crashes = served?.crashes;

  function fail(status: number, answer?: () => Promise<string>): void {
    (requestOf(site) as Exchange).sent = sentBy(input, init);
    config.scrubber.learn(Object.fromEntries(entriesOf(option('headers') ?? {})));
    noteAnswer(site, status, watch, answer);
  }

  function onResponse(response: Response): void {
    const inner = servedById(idInTiming(response.headers.get('server-timing')) ?? '');
    if (inner && served) {
      inner.owner = served;
      served.crashes += inner.crashes;
    }
    if (response.status < 400) return;
    giveWay(siteOf(response));
    fail(response.status, () => answerOf(response));
    tie(response, site);
    // SvelteKit answers a call to the app's own routes without the network, and so with no id and no URL.
    const hasCrashed = inner ? inner.crashes > 0 : !response.url && served?.crashes !== crashes;
    if (response.status >= 500 && hasCrashed) giveWay(site);
  }

  return derive(promise, onResponse, (reason) => {
    // To abort is no failure, and Next.js ends a render by rejecting its calls with a digest.
    const isAborted = read(option('signal'), 'aborted') && readText(reason, 'name') !== 'TimeoutError';
    if (isAborted || readText(reason, 'digest')) return;
    giveWay(siteOf(reason));
    fail(0);
    tieOnce(reason, site);
  });
}

/** For a `fetch` that a framework hands to the app. */
export const watched = (given: Fetch): Fetch => new Proxy<Fetch>(given, handlerOf({ after }) as object);

/**
 * Frameworks wrap the global `fetch` again and again, and below their wrappers the app's frames are gone. So Carp stays
 * outermost: whatever is assigned, the app reads it with Carp's hook around it.
 */
export function watchFetch(signal: AbortSignal): void {
  const [targets, proxies] = [new WeakMap<object, Fetch>(), new WeakMap<object, Fetch>()];
  let current = globalThis.fetch;

  function get(): Fetch {
    const target = current;
    if (typeof target !== 'function') return target;
    if (!proxies.has(target)) {
      const hook: Hook<Promise<Response>> = {
        after: (...call) => (target === current ? after(call[0], call[1]) : undefined),
      };
      proxies.set(target, new Proxy<Fetch>(target, handlerOf(hook) as object));
      targets.set(proxies.get(target) as Fetch, target);
    }
    return proxies.get(target) as Fetch;
  }
  const set = (given: Fetch): void => {
    current = targets.get(given) ?? given;
  };
  Object.defineProperty(globalThis, 'fetch', { get, set, configurable: true });
  onAbort(signal, () => Object.defineProperty(globalThis, 'fetch', { value: current, writable: true }));

  patch(globalThis, 'Request', signal, {
    after: (made: object, [input, init]) => void bodies.set(made, sentBy(input, init)),
  });
  patch(Request.prototype, 'clone', signal, {
    after: (copy: object, _args, of) => void bodies.set(copy, sentBy(of, {})),
  });

  const onStatus: Hook = {
    after(_status, _args, response: Response) {
      const site = siteOf(response);
      if (isFailed(site)) noteReading({ site, stack: callerStack() });
    },
  };
  for (const key of ['ok', 'status']) patch(Response.prototype, key, signal, onStatus, 'get');
}
