/**
 * IndexedDB cannot finish a write once the page is leaving, but Web Storage is synchronous. What is not stored yet
 * waits there, redacted, for the next page.
 */

import { attempt } from '../../platform/attempt.js';
import type { Capture } from '../../report/capture.js';
import type { Change } from '../../report/change.js';
import type { Draft } from '../../report/draft.js';
import { LEVELS } from '../../report/levels.js';
import type { Frame, Report } from '../../report/types.js';
import { config, redactPath } from '../options/in-force.js';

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
  occurrences: (Omit<Draft, 'capture' | 'rawId' | 'handled'> & {
    trouble: Capture;
    draftId: Draft['rawId'];
    caught: Draft['handled'];
  })[];
}

/** Each page adds its own id, since tabs and frames share these stores. */
const JOURNAL_PREFIX = 'carp-overlay:journal:1:';
/** localStorage outlives a tab that closes, and sessionStorage an app that clears localStorage as it starts. */
const JOURNAL_STORES = ['localStorage', 'sessionStorage'] as const;

/** The app needs its share of the quota. The smaller size is for when it has taken nearly all. */
const SIZES = [500_000, 30_000];

/** The URLs in stacks were left as they are until now, since maps are fetched by them. */
function redacted(journal: WrittenJournal): string {
  // The position is kept apart, or it would pass for the end of a secret in the query.
  const redactFrame = (line: string): string => {
    const end = line.search(/(:\d{1,9}){0,2}\)?$/);
    return redactPath(line.slice(0, end)) + line.slice(end);
  };
  return JSON.stringify(journal, (key, value) => {
    if (key === 'stack') return value?.replace(/.+/g, redactFrame);
    if (key === 'position') return value && { ...value, url: redactPath(value.url) };
    return key === 'bundles' ? value.map(redactPath) : value;
  });
}

/** A report's message, count and blamed position take a small part of its room. */
function brief({ blame, frames, framesCut = 0, trail, values, page, ...report }: Report): Report {
  const { excerpt, why, ...position } = blame ?? {};
  return { ...report, blame: blame && (position as Frame), frames: [], framesCut: framesCut + frames.length };
}

/** Keeps the gravest and newest within `size` characters, the second half in brief, and counts the others as dropped. */
function fit({ changes, drafts, bundles }: Journal, size: number): Journal {
  const items = [...changes.filter((change) => 'report' in change), ...drafts].reverse();
  const ranked = LEVELS.flatMap((level) =>
    items.filter((item) => ('report' in item ? item.report : item.capture).level === level),
  );
  const kept = new Map<object, object>();
  let room = size;
  for (const item of ranked) {
    const written = 'report' in item && room < size / 2 ? { ...item, report: brief(item.report) } : item;
    room -= JSON.stringify(written).length;
    if (room < 0) break;
    kept.set(item, written);
  }
  const fitting = changes.flatMap((change) => ('report' in change ? ((kept.get(change) as Change) ?? []) : change));
  if (room < 0) fitting.push({ type: 'lose', count: items.length - kept.size });
  return { changes: fitting, drafts: drafts.filter((draft) => kept.has(draft)), bundles };
}

export function writeJournal(page: string, journal: Journal): void {
  let stores = [...JOURNAL_STORES];
  for (const size of SIZES) {
    if (!stores.length) return;
    const { drafts, ...rest } = fit(journal, size);
    if (!drafts.length && !rest.changes.length) return void dropJournal(page);
    const occurrences = drafts.map(({ capture, rawId, handled, ...draft }) => ({
      ...draft,
      trouble: capture,
      draftId: rawId,
      caught: handled,
    }));
    const text = redacted({ ...rest, occurrences, project: config.settings.project });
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
