/** Carp's own requests for scripts and maps, made with care for the page that they are made from. */
import { now, sleep } from '../host/natives.js';
import { type Downloader, download } from '../stack/download.js';

export interface Requests {
  download: Downloader;
  /** The latest URLs asked for. */
  urls: string[];
  /** Says that the page has begun to leave. */
  navigating(): void;
}

const MAX_URLS_KEPT = 300;
const NAVIGATION_TIME = 5_000;
const STATIC_PAGE = /^[^?]*(?:\/|\.html?)$/;

/**
 * The "script" of an inline frame is its page. Unless that looks like a plain file, it may be the answer to a POST or
 * a link that works once, and is never asked of the server again. The referrer is for frames from the journal.
 */
function isDynamicPage(url: string, firstUrl: string | undefined): boolean {
  const pages = [firstUrl, globalThis.location?.href, globalThis.document?.referrer];
  return pages.some((page) => page?.split('#')[0] === url.split('#')[0]) && !STATIC_PAGE.test(url);
}

export function createRequests(): Requests {
  const urls: string[] = [];
  const firstUrl = globalThis.location?.href;
  let navigatingSince = 0;
  return {
    urls,
    navigating() {
      navigatingSince = now();
    },
    async download(url, wanted) {
      if (urls.push(url) > MAX_URLS_KEPT) urls.shift();
      const cache = isDynamicPage(url, firstUrl) ? 'only-if-cached' : wanted;
      // WebKit goes to the network even for this mode.
      if (cache !== wanted && navigator.vendor.startsWith('Apple')) return undefined;
      const file = await download(url, cache);
      if (file || now() - navigatingSince > NAVIGATION_TIME) return file;
      // WebKit and Firefox fail requests once a navigation begins. The report stays pending, for the next page to
      // map from the journal; and if this page turns out to stay, it asks again.
      await sleep(NAVIGATION_TIME);
      return download(url, cache);
    },
  };
}
