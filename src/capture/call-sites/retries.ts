/**
 * A client that tries again does so from its own promise chain, with no frame of the app. The evidence is that the
 * chain began at the failure, perhaps by way of a timer, and asks for the same URL.
 */

import { absolute } from '../values/inspect.js';
import type { Call, Site } from './site.js';
import { siteOf } from './site.js';
import { afterChains, keepUntil } from './turns.js';

/** The sites of the requests whose promise chains are running now. */
const lingering = new Set<Site>();
/** An XMLHttpRequest's event. Its listeners and their promise chains all run before its dispatch is over. */
let dispatch: WeakRef<Event> | undefined;

export function linger(site: Site): void {
  keepUntil(lingering, site, afterChains());
}

export function noteDispatch(event: Event): void {
  dispatch = new WeakRef(event);
}

/** The site of the XMLHttpRequest whose event is being dispatched. */
export function dispatching(): Site | undefined {
  const event = dispatch?.deref();
  return event?.eventPhase ? siteOf(event.target) : undefined;
}

export const isFailed = ([call]: Site): boolean => call?.request?.status === 0 || Number(call?.request?.status) >= 400;

/** What a timer that is set now must carry to its callback. */
export function retriable(): Site[] {
  const site = dispatching();
  return site && isFailed(site) ? [site, ...lingering] : [...lingering];
}

const pathOf = (url: string): string => url.replace(/[?#].*/, '');

/** The site of the one request among `sites` that a new one for `url` follows on from. */
export function earlierTry(url: string, sites: Site[] = retriable()): Site | undefined {
  // The URL in a client's description may lack its base and its query.
  const fits = ({ via, request }: Call): boolean =>
    !!request &&
    (via === 'request' ? pathOf(url).endsWith(pathOf(request.url)) : absolute(url) === absolute(request.url));
  const found = [...new Set(sites)].filter((site) => site.some(fits));
  // Of one chain, the newest site holds all the others.
  const [site, other] = found.filter(([call]) => !found.some((later) => later.includes(call as Call, 1)));
  return other ? undefined : site;
}
