import { watchBodies } from '../requests/bodies.js';
import { watchFetch } from '../requests/fetch.js';
import type { RequestWatch } from '../requests/requests.js';
import { watchXhr } from '../requests/xhr.js';
import { tieToFailing } from './evidence.js';
import { watchPlatform } from './platform.js';
import { watchPromises } from './promises.js';
import { watchTimers } from './timers.js';

/** The lead-up watches requests even where no call sites are wanted. */
export function watchCallSites(watch: RequestWatch, signal: AbortSignal): void {
  watchFetch(watch, signal);
  watchXhr(watch, signal);
  if (!watch.notesSites) return;
  watchBodies(watch, signal);
  watchTimers(watch.realm, signal);
  watchPromises(watch.realm, signal, tieToFailing);
  watchPlatform(watch.realm, signal);
}
