/**
 * IndexedDB cannot finish a write once the page is leaving, but Web Storage is synchronous. What is not stored yet
 * waits there, redacted, for the next page.
 */

import { attempt } from '../host/guard.js';
import type { Scrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';
import type { Change } from '../report/change.js';
import { MAX_PATH } from '../report/limits.js';
import { draftRank, inEvictionOrder } from '../report/order.js';
import type { Frame, Report } from '../report/types.js';
import type { Draft } from './draft.js';

export interface Journal {
  changes: Change[];
  /** Captured, but not mapped yet. */
  drafts: Draft[];
  /** The page's scripts, in which webpack's eval modules have their maps. */
  bundles: string[];
  project?: string;
}

/** The names are those of version 1. */
export interface WrittenJournal extends Omit<Journal, 'drafts'> {
  occurrences: (Omit<Draft, 'capture' | 'rawId'> & { trouble: Capture; draftId?: string | undefined })[];
}

/** Each page adds its own id, since tabs and frames share these stores. */
const JOURNAL_PREFIX = 'carp-overlay:journal:1:';
/** One outlives a tab that closes. The other outlives an app that clears localStorage as it starts. */
const JOURNAL_STORES = ['localStorage', 'sessionStorage'] as const;

/** The app needs its share of the quota. The smaller size is for when it has taken nearly all. */
const SIZES = [500_000, 30_000];

/** The URLs in stacks were left as they are until now, since maps are fetched by them. */
function redacted(journal: WrittenJournal, scrubber: Scrubber): string {
  const redact = (url: string): string => scrubber.text(url, MAX_PATH);
  // The position is kept apart, or it would pass for the end of a secret in the query.
  const redactFrame = (line: string): string => {
    const end = line.search(/(:\d{1,9}){0,2}\)?$/);
    return redact(line.slice(0, end)) + line.slice(end);
  };
  return JSON.stringify(journal, (key, value) => {
    if (key === 'stack') return value?.replace(/.+/g, redactFrame);
    if (key === 'position') return value && { ...value, url: redact(value.url) };
    return key === 'bundles' ? value.map(redact) : value;
  });
}

/** The message, count and blamed position take a small part of a report's room. */
function brief(report: Report): Report {
  const { blame, frames, framesCut = 0, trail: _trail, values: _values, page: _page, ...rest } = report;
  const { excerpt: _excerpt, why: _why, ...position } = blame ?? {};
  return { ...rest, blame: blame && (position as Frame), frames: [], framesCut: framesCut + frames.length };
}

/** Keeps what matters most within `size` characters, the second half in brief, and counts the rest as dropped. */
function fit({ changes, drafts, ...rest }: Journal, size: number): WrittenJournal {
  const ranked = inEvictionOrder([
    ...changes.flatMap((item) => ('report' in item ? { ...item.report, item } : [])),
    ...drafts.map(draftRank),
  ]);
  const kept = new Map<Change | Draft, object>();
  let room = size;
  for (const { item } of ranked.reverse()) {
    const written = 'report' in item && room < size / 2 ? { ...item, report: brief(item.report) } : item;
    room -= JSON.stringify(written).length;
    if (room < 0) break;
    kept.set(item, written);
  }
  return {
    ...rest,
    changes: [
      ...changes.flatMap((item) => ('report' in item ? ((kept.get(item) as Change) ?? []) : item)),
      { type: 'lose', count: ranked.length - kept.size },
    ],
    occurrences: drafts
      .filter((item) => kept.has(item))
      .map(({ capture, rawId, ...draft }) => ({ ...draft, trouble: capture, draftId: rawId })),
  };
}

export function writeJournal(page: string, journal: Journal, scrubber: Scrubber): void {
  let stores = journal.changes.length || journal.drafts.length ? [...JOURNAL_STORES] : [];
  if (!stores.length) dropJournal(page);
  for (const size of SIZES) {
    if (!stores.length) return;
    const text = redacted(fit(journal, size), scrubber);
    const write = (store: Storage): boolean => {
      store.setItem(JOURNAL_PREFIX + page, text);
      return true;
    };
    stores = stores.filter((name) => !attempt(() => write(window[name])));
  }
}

export function dropJournal(page: string): void {
  for (const name of JOURNAL_STORES) attempt(() => window[name].removeItem(JOURNAL_PREFIX + page));
}

/** The text of each journal, by the id of its page. */
export function journalsIn(): Map<string, string> {
  const texts = new Map<string, string>();
  for (const name of JOURNAL_STORES) {
    for (const key of attempt(() => Object.keys(window[name])) ?? [])
      if (key.startsWith(JOURNAL_PREFIX)) texts.set(key.slice(JOURNAL_PREFIX.length), window[name][key]);
  }
  return texts;
}
