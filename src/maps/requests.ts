/** Carp's own requests for scripts and maps, made with care for the page that they are made from. */
import { onAbort } from '../host/hooks.js';
import { now, sleep } from '../host/natives.js';
import { type Downloader, download } from './download.js';

export interface Requests {
  download: Downloader;
  /** The latest URLs asked for. */
  urls: string[];
  /** Says that the page has begun to leave. */
  navigating(): void;
  /**
   * WebKit leaves the query out of a frame's URL, so a hot-updated module passes for the old one. There this notes
   * each script's latest URL, to be fetched in its place, and tells `onUpdate` the URL that frames will have.
   */
  followUpdates(signal: AbortSignal, onUpdate: (url: string) => void): void;
}

const MAX_URLS_KEPT = 300;
const NAVIGATION_TIME = 5_000;
const CACHE_BUSTER = /\?(?:import&)?[tv]=[\w.-]+$/;
const isWebKit = (): boolean => navigator.vendor.startsWith('Apple');
const STATIC_PAGE = /^[^?]*(?:\/|\.html?)$/;

/**
 * The "script" of an inline frame is its page. Unless that looks like a plain file, it may be the answer to a POST or
 * a link that works once, and is never asked of the server again. The referrer is for frames from the journal.
 */
function isDynamicPage(url: string, firstUrl: string | undefined): boolean {
  const pages = [firstUrl, globalThis.location?.href, globalThis.document?.referrer];
  // WebKit leaves the query out of a frame's URL.
  const isPage = pages.some((page) => [page?.split('#')[0], page?.split(/[?#]/)[0]].includes(url.split('#')[0]));
  return isPage && !STATIC_PAGE.test(url);
}

export function createRequests(): Requests {
  const urls: string[] = [];
  const firstUrl = globalThis.location?.href;
  const latest = new Map<string, string>();
  let navigatingSince = 0;
  return {
    urls,
    navigating() {
      navigatingSince = now();
    },
    followUpdates(signal, onUpdate) {
      if (!isWebKit()) return;
      const observer = new PerformanceObserver((list) => {
        for (const { name, initiatorType } of list.getEntries() as PerformanceResourceTiming[]) {
          const bare = name.replace(CACHE_BUSTER, '');
          if (initiatorType !== 'script' || bare === name) continue;
          latest.set(bare, name);
          onUpdate(bare);
        }
      });
      observer.observe({ type: 'resource' });
      onAbort(signal, () => observer.disconnect());
    },
    async download(named, wanted) {
      const url = latest.get(named) ?? named;
      if (urls.push(url) > MAX_URLS_KEPT) urls.shift();
      const cache = isDynamicPage(url, firstUrl) ? 'only-if-cached' : wanted;
      // WebKit goes to the network even in that mode.
      if (cache !== wanted && isWebKit()) return undefined;
      const file = await download(url, cache);
      if (file || now() - navigatingSince > NAVIGATION_TIME) return file;
      // WebKit and Firefox fail requests once a navigation begins. The report stays pending, for the next page to
      // map from the journal; and if this page turns out to stay, it asks again.
      await sleep(NAVIGATION_TIME);
      return download(url, cache);
    },
  };
}
