/** Promises that the page makes ready-settled: a rejection with a plain value, and the start of a client's chain. */

import { attempt } from '../../platform/attempt.js';
import { isForeignScript } from '../../platform/natives.js';
import { patch } from '../hooks/hooks.js';
import { isObject, readText } from '../values/inspect.js';
import { mayNote } from './budget.js';
import type { Exchange, Site } from './site.js';
import { noteSite, onlyPlace, siteOf, tie } from './site.js';
import { keepForTurn } from './turns.js';

/** A reason may be a constant that is used again, so it stands for its site only until the browser has told of it. */
const rejections = new Set<{ reason: object; site: Site }>();
const MAX_REJECTIONS = 200;

/** Where this very object has just been rejected with. Equal strings and numbers prove nothing. */
export function rejectedAt(value: unknown): Site | undefined {
  return onlyPlace([...rejections].filter(({ reason }) => reason === value));
}

function noteRejection(promise: Promise<never>, [reason]: unknown[]): void {
  if (!mayNote('Promise.reject')) return;
  const site = noteSite('Promise.reject');
  tie(promise, site);
  if (isObject(reason) && rejections.size < MAX_REJECTIONS) keepForTurn(rejections, { reason, site });
}

/** The latest requests that a client has described and not yet sent. */
let descriptions: { site: Site; method: string; url: string }[] = [];
const MAX_DESCRIPTIONS = 30;

/** A client with interceptors, as axios, sends from a promise chain. It starts that with the object that its error holds. */
function noteDescription(promise: Promise<unknown>, [value]: unknown[]): void {
  // `Promise.all` calls this for each of its promises, which come back as they are.
  if (promise === value || !isObject(value) || siteOf(value)) return;
  const url = attempt(() => Object.hasOwn(value, 'method')) && readText(value, 'url');
  if (!url) return;
  const site = noteSite('request');
  tie(value, site);
  const description = { site, method: readText(value, 'method').toUpperCase(), url };
  descriptions = [...descriptions, description].slice(-MAX_DESCRIPTIONS);
}

/** Where a request was described. The client may have put a base before its URL, and a query after it. */
export function describedAt({ method, url }: Exchange): Site | undefined {
  const fitting = descriptions.filter(
    (known) =>
      known.method === method.toUpperCase() && [url, url.split('?')[0]].some((whole) => whole?.endsWith(known.url)),
  );
  descriptions = descriptions.filter((known) => known !== fitting[0]);
  return onlyPlace(fitting);
}

export function watchPromises(
  realm: typeof globalThis,
  signal: AbortSignal,
  onReason: (reason: unknown) => void,
): void {
  // From another origin, standing in for `Promise.reject` would hide the page's own rejections.
  if (!isForeignScript)
    patch(realm.Promise, 'reject', signal, { before: ([reason]) => void onReason(reason), after: noteRejection });
  patch(realm.Promise, 'resolve', signal, { after: noteDescription });
}
