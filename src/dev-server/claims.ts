/** Gets each of the server's reports to the page whose request it broke. A page claims its requests by their ids. */
import { remember } from '../platform/remember.js';
import type { Report } from '../report/types.js';
import type { Settle } from '../server/reporter.js';
import type { Identity } from '../server/served.js';

/** One end of a page's connection. */
export interface Page {
  send(event: string, data: unknown): void;
}

/** What a page is sent. */
export interface Delivery {
  report: Report;
  /** The id of the page's own request, where that is what the server was serving. */
  id?: string | undefined;
}

export interface Claims {
  deliver(report: Report, served: Identity | undefined): void;
  /** `key` is a request's id. A page that cannot read that of its navigation gives the path and query instead. */
  claim(key: unknown, page: Page): void;
  /** Resolves when the page has been sent all that its requests have caused so far. */
  settle(page: Page): Promise<unknown>;
}

interface Waiting {
  report: Report;
  served: Identity | undefined;
  since: number;
}

const MAX_CLAIMS = 1_000;
const MAX_WAITING = 200;
/** A page has this long to load and claim its navigation. */
const MAX_AGE = 120_000;
/** A request that no browser made may yet turn out to be the server's own, made for a page. */
const ADOPTION_TIME = 1_000;
const MAX_OWNERS = 10;

/** `pages` are those that are open, at any time. */
export function createClaims(settleServer: Settle, pages: Set<Page>): Claims {
  const claims = new Map<string, Page>();
  let waiting: Waiting[] = [];

  function claimOn(first: Identity | undefined): [id: string, page: Page] | undefined {
    for (let served = first, depth = 0; served && depth < MAX_OWNERS; served = served.owner, depth++) {
      const page = claims.get(served.id);
      if (page) return [served.id, page];
    }
    return undefined;
  }

  function sendClaimed(): void {
    waiting = waiting.filter(({ report, served, since }) => {
      const [id, page] = claimOn(served) ?? [];
      page?.send('carp:server', { report, id } satisfies Delivery);
      return !page && Date.now() - since < MAX_AGE;
    });
  }

  /** What a tool such as curl caused, or no request at all, is no page's own, and every page shows it. */
  function share(entry: Waiting): void {
    sendClaimed();
    const isBrowsers = entry.served?.isOfBrowser || entry.served?.owner?.isOfBrowser;
    if (isBrowsers || !waiting.includes(entry)) return;
    waiting = waiting.filter((other) => other !== entry || (!pages.size && !entry.served));
    for (const page of pages) page.send('carp:server', { report: entry.report } satisfies Delivery);
  }

  return {
    deliver(report, served) {
      const entry = { report, served, since: Date.now() };
      waiting = [...waiting.slice(1 - MAX_WAITING), entry];
      sendClaimed();
      setTimeout(share, served ? ADOPTION_TIME : 0, entry).unref();
    },
    claim(key, page) {
      // What happened as the server started has waited for the first page.
      for (const entry of waiting.filter(({ served }) => !served)) share(entry);
      if (typeof key !== 'string') return;
      const id = key.startsWith('/') ? waiting.findLast(({ served }) => served?.url === key)?.served?.id : key;
      if (!id) return;
      // A reply from the cache has the id of the request that it first answered, whose page may be gone.
      claims.delete(id);
      remember(claims, id.slice(0, 100), MAX_CLAIMS, () => page);
      sendClaimed();
    },
    settle: (page) => settleServer((served) => claimOn(served)?.[1] === page).then(sendClaimed),
  };
}
