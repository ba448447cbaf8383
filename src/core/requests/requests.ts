/** What `fetch` and `XMLHttpRequest` share. They are watched for the lead-up, for call sites, or for both. */

import { requestText } from '../../report/capture.js';
import { describedAt } from '../call-sites/promises.js';
import type { Exchange, Site } from '../call-sites/site.js';
import { joinsOf, noteSite, requestOf, siteOf } from '../call-sites/site.js';
import { addStep } from '../lead-up/lead-up.js';
import { config } from '../options/in-force.js';
import type { RecordCapture } from '../sources/record.js';
import { sinceNavigation } from '../sources/scripts.js';
import { urlOf } from '../values/inspect.js';
import { failing, setFailing } from './failing.js';
import { noteJustFailed } from './named.js';
import { shownRequest } from './payloads.js';

export interface RequestWatch {
  realm: typeof globalThis;
  notesSites: boolean;
  record: RecordCapture;
}

/**
 * A request's site. With no stack wanted it holds only the request. A client that tries again does so with no frame of
 * the app, so the same request, made as that one fails, follows on from it.
 */
export function noteRequest(via: string, method: string, input: unknown, { notesSites }: RequestWatch): Site {
  const request = { method: (method || 'GET').toUpperCase(), url: urlOf(input) };
  if (!notesSites) return [{ via, stack: '', request }];
  const failed = requestOf(failing?.site);
  const isRetry = failed?.url === request.url && failed.method === request.method && failing?.site[0]?.via === via;
  return noteSite(via, siteOf(input) ?? describedAt(request) ?? (isRetry ? failing?.site : undefined), request);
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
  const request = shownRequest(exchange, answer);
  const message = requestText(request);
  exchange.shown = request;
  if (config.settings.caught && (status || sinceNavigation() > LEAVING)) {
    const joins = joinsOf(site, true);
    watch.record({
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
  addStep('request', message);
  setFailing(site);
  noteJustFailed(site, watch.realm);
}
