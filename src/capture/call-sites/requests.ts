/** What `fetch` and `XMLHttpRequest` share. They are watched for the lead-up, for call sites, or for both. */

import { urlOf } from '../values/inspect.js';
import { noteFailure } from './failures.js';
import { earlierTry, isFailed } from './retries.js';
import type { Exchange, Site } from './site.js';
import { noteSite, siteOf } from './site.js';

export interface RequestWatch {
  notesSites: boolean;
  onFailure(request: Exchange): void;
}

/** A request's site. With no stack wanted it holds only the request. */
export function noteRequest(via: string, method: string, input: unknown, { notesSites }: RequestWatch): Site {
  const request = { method: (method || 'GET').toUpperCase(), url: urlOf(input) };
  if (!notesSites) return [{ via, stack: '', request }];
  return noteSite(via, siteOf(input) ?? earlierTry(request.url), request);
}

export function noteAnswer(site: Site, status: number, watch: RequestWatch): void {
  const request = site[0]?.request as Exchange;
  request.status = status;
  if (!isFailed(site)) return;
  watch.onFailure(request);
  if (watch.notesSites) noteFailure(site);
}

export function requestText({ method, url, status }: Exchange): string {
  return `${method} ${url} → ${status || 'failed'}`;
}
