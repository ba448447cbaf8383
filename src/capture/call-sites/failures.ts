/** The latest failed requests, for an error that holds no object of its request but names it. */

import { now } from '../../host/natives.js';
import { absolute, read, readText } from '../values/inspect.js';
import { dispatching, linger } from './retries.js';
import type { Call, Exchange, Site } from './site.js';
import { stackOf } from './site.js';
import { afterRejections, keepUntil } from './turns.js';

interface Failure {
  site: Site;
  request: Exchange;
  time: number;
}

const MAX_FAILURES = 30;
const RECENT = 10_000;
const STATUS = /(?<=^|(?:status|code|http|error|fail|respon)\D{0,12})\d{3}\b/gi;

let failures: Failure[] = [];
/** Those that the page has been told of so lately that an error made of them would be arriving now. */
const fresh = new Set<Failure>();

/** Call when a request fails, and again when its body has been read. */
export function noteFailure(site: Site): void {
  // A list that outlives the request must keep nothing of the page alive.
  site.forEach(stackOf);
  const failure = { site, request: site[0]?.request as Exchange, time: now() };
  // A retry stands for the tries before it.
  failures = [...failures.filter((old) => !site.includes(old.site[0] as Call)), failure].slice(-MAX_FAILURES);
  linger(site);
  keepUntil(fresh, failure, afterRejections());
}

/** Requests from one place are one answer. */
function only(found: Failure[]): Site | undefined {
  const places = new Set(found.map(({ site }) => site.map(stackOf).join()));
  return places.size === 1 ? found.at(-1)?.site : undefined;
}

/** The site of the one request whose URL and status `error` gives; or, if it gives no URL, the one that has just failed so. */
export function namedRequest(error: unknown, message: string): Site | undefined {
  // A client may give up at a change of state, before the event that says that the request has failed.
  const ending = dispatching();
  if (ending && ending[0]?.request?.url === readText(error, 'url')) return ending;
  const given = read(error, 'status') ?? read(error, 'statusCode');
  const words = `${readText(error, 'url')} ${message}`.split(/[\s"'`()<>]+/).map((word) => word.replace(/[.,:;]$/, ''));
  const urls = words.filter((word) => word.includes('/')).map(absolute);
  // A number in a sentence is a status only beside a URL, at the start, or after a word that says so.
  const numbers = urls.length ? words : message.match(STATUS);
  const fits = (status?: number): boolean =>
    given === status || (status ? !!numbers?.includes(`${status}`) : !given && !!readText(error, 'url'));
  const withStatus = failures.filter(({ request, time }) => now() - time < RECENT && fits(request.status));
  const named = withStatus.filter(({ request }) => urls.includes(absolute(request.url)));
  return only(named) ?? only((urls.length ? named : withStatus).filter((failure) => fresh.has(failure)));
}
