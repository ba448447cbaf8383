import { watchBodies } from './bodies.js';
import { watchFetch } from './fetch.js';
import { watchPromises } from './promises.js';
import type { RequestWatch } from './requests.js';
import { watchTimers } from './timers.js';
import { watchXhr } from './xhr.js';

/** `onFailure` is for the lead-up, which watches requests even where no call sites are wanted. */
export function watchCallSites(realm: typeof globalThis, watch: RequestWatch, signal: AbortSignal): void {
  watchFetch(realm, watch, signal);
  watchXhr(realm, watch, signal);
  if (!watch.notesSites) return;
  watchBodies(realm, signal);
  watchTimers(realm, signal);
  watchPromises(realm, signal);
}
