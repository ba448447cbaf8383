/** The latest failed requests: for a retry, and for an error that holds no object of its request but names it. */

import { later, now } from '../../platform/natives.js';
import type { Call, Exchange, Site } from '../call-sites/site.js';
import { onlyPlace, requestOf } from '../call-sites/site.js';
import { keepForTurn } from '../call-sites/turns.js';
import { absolute, errorText, read, readText } from '../values/inspect.js';

interface Failure {
  site: Site;
  time: number;
}

const MAX_FAILURES = 30;
const RECENT = 10_000;
const MAX_WORDS = 100;

const failuresOf = new WeakMap<object, Failure[]>();
/** Those that the page has been told of so lately that an error made of them would be arriving now. */
const fresh = new Set<Failure>();

/** The request whose failure the page is dealing with in this task, and whether a timer has come in between. */
export let failing: { site: Site; hasWaited: boolean } | undefined;

export function setFailing(site: Site, hasWaited: boolean): void {
  const own = { site, hasWaited };
  failing = own;
  later(() => {
    if (failing === own) failing = undefined;
  });
}

/** Call when a request fails, and again when its body has been read. */
export function noteFailure(site: Site, realm: object): void {
  const failure = { site, time: now() };
  // A retry stands for the tries before it.
  const others = failuresOf.get(realm)?.filter((old) => !site.includes(old.site[0] as Call)) ?? [];
  failuresOf.set(realm, [...others, failure].slice(-MAX_FAILURES));
  keepForTurn(fresh, failure);
  setFailing(site, false);
}

/** The texts in which an error may give a URL or a status: two of its fields, and each word of its message. */
export function statedBy(error: unknown): string[] {
  const message = typeof error === 'string' ? error : errorText(error, 'message');
  const status = read(error, 'status') ?? read(error, 'statusCode');
  const words = message.split(/[\s"'`()<>]+/, MAX_WORDS).map((word) => word.replace(/[.,:;]$/, ''));
  return [readText(error, 'url'), typeof status === 'number' ? `${status}` : '', ...words];
}

export function namedRequest(error: unknown, realm: typeof globalThis): Site | undefined {
  const recent = failuresOf.get(realm)?.filter(({ time }) => now() - time < RECENT) ?? [];
  if (!recent.length) return undefined;
  const stated = statedBy(error);
  const [ownUrl, ownStatus] = stated;
  const urls = stated.filter((word, index) => (index ? word.includes('/') : word)).map((url) => absolute(url, realm));
  const named = recent.filter(({ site }) => {
    const { url, status } = requestOf(site) as Exchange;
    // For a request that got no answer, a client's error has a URL and no status.
    return urls.includes(absolute(url, realm)) && (stated.includes(`${status}`) || (!status && ownUrl && !ownStatus));
  });
  return onlyPlace(named) ?? onlyPlace(named.filter((failure) => fresh.has(failure)));
}
