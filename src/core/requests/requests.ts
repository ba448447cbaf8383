/** What `fetch` and `XMLHttpRequest` share. They are watched for the lead-up, for call sites, or for both. */

import { requestText } from '../../report/capture.js';
import type { FailedRequest } from '../../report/types.js';
import { describedAt } from '../call-sites/promises.js';
import type { Call, Exchange, Site } from '../call-sites/site.js';
import { joinsOf, noteSite, requestOf, siteOf } from '../call-sites/site.js';
import { addStep } from '../lead-up/lead-up.js';
import { config, redact } from '../options/in-force.js';
import { runtime } from '../runtime.js';
import type { RecordCapture } from '../sources/record.js';
import { sinceNavigation } from '../sources/scripts.js';
import { absolute, urlOf } from '../values/inspect.js';
import { failing, setFailing } from './failing.js';
import { noteJustFailed } from './named.js';
import { notePageAnswer } from './pages.js';
import { shownRequest } from './payloads.js';
import { failedCalls, operationOf } from './protocols.js';

export interface RequestWatch {
  realm: typeof globalThis;
  notesSites: boolean;
  record: RecordCapture;
}

/** The browser raises only these to capitals. Any other method, such as `patch`, goes out as it was written. */
const NORMALIZED = /^(?:delete|get|head|options|post|put)$/i;

/**
 * A request's site. With no stack wanted it holds only the request. A client that tries again does so with no frame of
 * the app, so the same request, made as that one fails, follows on from it.
 */
export function noteRequest(via: string, method: string, input: unknown, { notesSites, realm }: RequestWatch): Site {
  const request = {
    method: (method || 'GET').replace(NORMALIZED, (name) => name.toUpperCase()),
    url: urlOf(input),
    base: realm.document?.baseURI,
  };
  if (!notesSites) return [{ via, stack: '', request }];
  const failed = requestOf(failing?.site);
  const isRetry = failed?.url === request.url && failed.method === request.method && failing?.site[0]?.via === via;
  return noteSite(via, siteOf(input) ?? describedAt(request) ?? (isRetry ? failing?.site : undefined), request);
}

/** `answeredBy` is the URL that the answer came from. */
export function noteUrl(exchange: Exchange, answeredBy: string, realm: typeof globalThis): void {
  const shown = answeredBy.replace(`${realm.origin}/`, '/');
  // The app passed no URL at all, as in `fetch(undefined)`, and the browser made one of that.
  exchange.url ||= shown;
  if (answeredBy && answeredBy !== absolute(exchange)) exchange.redirect = shown;
}

export const isSuccess = ({ status = 200 }: Partial<Exchange> = {}): boolean => status > 0 && status < 400;
export const isFailed = (site: Site | undefined): site is Site => !isSuccess(requestOf(site));

/** Firefox and WebKit fail a page's requests as soon as it begins to leave. */
const LEAVING = 1_000;

/** A failure is a caught report. `answer` reads the start of the body. */
export function noteAnswer(site: Site, status: number, watch: RequestWatch, answer?: () => Promise<string>): void {
  const exchange = requestOf(site) as Exchange;
  exchange.status = status;
  if (!isFailed(site)) return;
  recordFailure(site, shownRequest(exchange, answer, operationOf(exchange)), watch);
  setFailing(site);
}

/** `said` is the server's own message, for a failure that came with a good status. */
function recordFailure(site: Site, request: FailedRequest, { realm, record }: RequestWatch, said?: string): void {
  const text = requestText(request);
  (requestOf(site) as Exchange).shown = request;
  if (config.settings.caught && (request.status || sinceNavigation() > LEAVING)) {
    const message = said ? `${text}: ${redact(said)}` : text;
    const joins = joinsOf(site, true);
    record({
      level: 'error',
      source: 'request',
      name: 'RequestError',
      message,
      stack: '',
      joins,
      request,
      caught: true,
    });
  }
  addStep('request', text);
  noteJustFailed(site, realm, said);
}

/** Looks at a body that the app has read, for calls that failed although their request went well. */
export function noteBody(site: Site | undefined, body: unknown, watch: RequestWatch): void {
  const exchange = requestOf(site);
  if (!site || !exchange || exchange.shown) return;
  notePageAnswer(exchange, body);
  runtime?.onBody(body, exchange, site.map(({ stack }) => stack).join('\n'));
  for (const { operation, said, answer } of failedCalls(body, exchange)) {
    const request = shownRequest(exchange, async () => JSON.stringify(answer), operation);
    // Each call of a batch has a site of its own, by which its error is tied to it.
    const own = site.with(0, { ...(site[0] as Call), request: { ...exchange } });
    recordFailure(own, request, watch, said);
    exchange.shown ??= request;
  }
}
