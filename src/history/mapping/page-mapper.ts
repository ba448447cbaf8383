/** The mapper of a live page: it knows the page's scripts, and fetches with care for the page. */

import type { Downloader } from '../../blame/maps/script.js';
import { listen } from '../../core/hooks/hooks.js';
import {
  fetchedScripts,
  firstUrl,
  ownRequests,
  pageScripts,
  scriptFetches,
  sinceNavigation,
} from '../../core/sources/scripts.js';
import { sleep } from '../../platform/natives.js';
import { prefer } from '../preferences.js';
import { download } from './download.js';
import { createEvaluated } from './evaluated.js';
import type { Mapper } from './mapper.js';
import { createMapper } from './mapper.js';

export interface PageMapper extends Mapper {
  /** Follows the page's scripts until `signal` aborts. */
  follow(signal: AbortSignal): void;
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
function isDynamicPage(url: string): boolean {
  const pages = [firstUrl, globalThis.location?.href, globalThis.document?.referrer];
  // WebKit leaves the query out of a frame's URL.
  const isPage = pages.some((page) => [page?.split('#')[0], page?.split(/[?#]/)[0]].includes(url.split('#')[0]));
  return isPage && !STATIC_PAGE.test(url);
}

export function createPageMapper(): PageMapper {
  const latest = new Map<string, string>();
  let root = '';
  const evaluated = createEvaluated();

  const downloadWithCare: Downloader = async (named, wanted) => {
    const url = latest.get(named) ?? named;
    if (ownRequests.push(url) > MAX_URLS_KEPT) ownRequests.shift();
    const cache = isDynamicPage(url) ? 'only-if-cached' : wanted;
    // WebKit goes to the network even in that mode.
    if (cache !== wanted && isWebKit()) return undefined;
    const file = await download(url, cache);
    if (file || sinceNavigation() > NAVIGATION_TIME) return file;
    // WebKit and Firefox fail requests once a navigation begins. The report stays pending, for the next page to
    // map from the journal; and if this page turns out to stay, it asks again.
    await sleep(NAVIGATION_TIME);
    return download(url, cache);
  };
  const mapper = createMapper(downloadWithCare, pageScripts);

  function noteFetched(entry: PerformanceResourceTiming): void {
    const isScript = entry.initiatorType === 'script';
    if (isScript || !ownRequests.includes(entry.name)) evaluated.noteResource(entry);
    // WebKit leaves the query out of a frame's URL, so a hot-updated module would pass for the old one.
    const bare = entry.name.replace(CACHE_BUSTER, '');
    if (!isScript || bare === entry.name || !isWebKit()) return;
    latest.set(bare, entry.name);
    mapper.scriptLoaded(bare);
  }
  fetchedScripts().forEach(noteFetched);
  scriptFetches.onFetched = noteFetched;

  return {
    ...mapper,
    async locate(frame) {
      // The browser may not have told of the latest yet.
      fetchedScripts();
      evaluated.noteFrame(frame);
      const located = await mapper.locate(frame);
      // By now the other frames of its stack have been noted too.
      if (evaluated.isMoved(frame)) return frame;
      // A stored report has only relative paths, and its editor link needs the rest after a reload too.
      if (located.root && located.root !== root) {
        root = located.root;
        prefer({ root });
      }
      return located;
    },
    follow(signal) {
      listen(document, 'load', signal, ({ target }) => {
        if (target instanceof HTMLScriptElement && target.src) mapper.scriptLoaded(target.src);
      });
    },
  };
}
