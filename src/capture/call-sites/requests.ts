/** What `fetch` and `XMLHttpRequest` share. They are watched for the lead-up, for call sites, or for both. */

import { urlOf } from '../values/inspect.js';
import { failing, noteFailure } from './failures.js';
import type { Exchange, Site } from './site.js';
import { noteSite, requestOf, siteOf } from './site.js';

export interface RequestWatch {
  realm: typeof globalThis;
  notesSites: boolean;
  onFailure(request: Exchange): void;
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
  return noteSite(via, siteOf(input) ?? (isRetry ? failing?.site : undefined), request);
}

export function isFailed(site: Site | undefined): site is Site {
  const status = requestOf(site)?.status;
  return status === 0 || Number(status) >= 400;
}

export function noteAnswer(site: Site, status: number, watch: RequestWatch): void {
  const request = requestOf(site) as Exchange;
  request.status = status;
  if (!isFailed(site)) return;
  watch.onFailure(request);
  noteFailure(site, watch.realm);
}

export function requestText({ method, url, status }: Exchange): string {
  return `${method} ${url} → ${status || 'failed'}`;
}
