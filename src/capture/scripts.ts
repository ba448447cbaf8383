/** What must be known of the page's scripts from its start, in case a report needs their source maps later. */
import { listen, onAbort } from '../host/hooks.js';
import { now } from '../host/natives.js';
import { remember } from '../host/remember.js';

const MAX_LOADED = 300;
const MAX_OVERFLOW = 5_000;

export const firstUrl: string | undefined = globalThis.location?.href;
/** The latest URLs that Carp itself has asked for. */
export const ownRequests: string[] = [];

let leavingSince = 0;
/** A bundler removes a chunk's tag once it has run. */
const loaded = new Map<string, true>();
let observer: PerformanceObserver | undefined;
let overflow: PerformanceEntry[] = [];

/** How long ago a navigation last began. */
export const sinceNavigation = (): number => now() - leavingSince;

/** Newest first. */
export function pageScripts(): string[] {
  const tagged = Array.from(globalThis.document?.scripts ?? [], ({ src }) => src);
  return [...new Set([...tagged, ...loaded.keys()].reverse())].filter(Boolean);
}

export function resources(): PerformanceResourceTiming[] {
  overflow.push(...(observer?.takeRecords() ?? []));
  return [...performance.getEntriesByType('resource'), ...overflow] as PerformanceResourceTiming[];
}

export function watchScripts(signal: AbortSignal): void {
  listen(window, 'beforeunload', signal, () => {
    leavingSince = now();
  });
  listen(document, 'load', signal, ({ target }) => {
    if (target instanceof HTMLScriptElement) remember(loaded, target.src, MAX_LOADED, () => true);
  });
  // The page's own list of resources is full after 250, which is few under a dev server.
  listen(performance, 'resourcetimingbufferfull', signal, () => {
    if (observer) return;
    observer = new PerformanceObserver((list) => {
      const entries = list.getEntries() as PerformanceResourceTiming[];
      overflow.push(...entries.filter(({ initiatorType, name }) => initiatorType === 'script' || name.includes('js')));
      if (overflow.length > MAX_OVERFLOW) overflow = overflow.slice(-MAX_OVERFLOW / 2);
    });
    observer.observe({ type: 'resource' });
  });
  onAbort(signal, () => {
    observer?.disconnect();
    observer = undefined;
  });
}
