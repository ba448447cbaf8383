/** What must be known of the page's scripts from its start, in case a report needs their source maps later. */

import { now } from '../../platform/natives.js';
import { remember } from '../../platform/remember.js';
import { listen, onAbort } from '../hooks/hooks.js';

const MAX_LOADED = 300;
const MAX_RESOURCES = 5_000;

export const firstUrl: string | undefined = globalThis.location?.href;
/** The latest URLs that Carp itself has asked for. */
export const ownRequests: string[] = [];

let leavingSince = 0;
/** A bundler removes a chunk's tag once it has run. */
const loaded = new Map<string, true>();
let observer: PerformanceObserver | undefined;
/** The page's own list of resources is full after 250, which is few under a dev server. */
const fetched: PerformanceResourceTiming[] = [];

export const scriptFetches: { onFetched?(entry: PerformanceResourceTiming): void } = {};

/** How long ago a navigation last began. */
export const sinceNavigation = (): number => now() - leavingSince;

/** Newest first. */
export function pageScripts(): string[] {
  const tagged = Array.from(globalThis.document?.scripts ?? [], ({ src }) => src);
  return [...new Set([...tagged, ...loaded.keys()].reverse())].filter(Boolean);
}

function noteFetched(entries: PerformanceEntry[] = []): void {
  for (const entry of entries as PerformanceResourceTiming[]) {
    if (entry.initiatorType !== 'script' && !/\.[cm]?js\b/.test(entry.name)) continue;
    if (fetched.push(entry) > MAX_RESOURCES) fetched.shift();
    scriptFetches.onFetched?.(entry);
  }
}

/** The scripts that have been fetched up to this moment, in any way. */
export function fetchedScripts(): PerformanceResourceTiming[] {
  noteFetched(observer?.takeRecords());
  return fetched;
}

export function watchScripts(signal: AbortSignal): void {
  listen(window, 'beforeunload', signal, () => {
    leavingSince = now();
  });
  listen(document, 'load', signal, ({ target }) => {
    if (target instanceof HTMLScriptElement) remember(loaded, target.src, MAX_LOADED, () => true);
  });
  observer = new PerformanceObserver((list) => noteFetched(list.getEntries()));
  observer.observe({ type: 'resource', buffered: true });
  onAbort(signal, () => observer?.disconnect());
}
