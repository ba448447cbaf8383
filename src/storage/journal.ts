/**
 * IndexedDB cannot finish a write once the page is leaving, but sessionStorage is synchronous. What is not stored yet
 * waits there, redacted, for the tab's next page.
 */

import type { Change } from '../history/changes.js';
import { attempt } from '../host/guard.js';
import type { Draft } from '../pipeline/draft.js';
import type { Scrubber } from '../redact/scrubber.js';
import type { Capture } from '../report/capture.js';
import { MAX_PATH } from '../report/limits.js';
import { inEvictionOrder } from '../report/order.js';
import { readReport, withoutCurrent } from '../report/schema.js';
import type { Report } from '../report/types.js';

export interface Journal {
  changes: Change[];
  /** Captured, but not mapped yet. */
  drafts: Draft[];
  /** The page's scripts, in which webpack's eval modules have their maps. */
  bundles: string[];
  project?: string;
}

/** The names are those of version 1. */
interface Written extends Omit<Journal, 'drafts'> {
  occurrences: (Omit<Draft, 'capture' | 'rawId'> & { trouble: Capture; draftId?: string | undefined })[];
}

const PREFIX = 'carp-overlay:journal:1:';
/** The app needs its share of the quota. The smaller size is for when it has taken nearly all. */
const SIZES = [500_000, 30_000];

function redactUrls(capture: Capture, scrubber: Scrubber): Capture {
  // The position is kept apart, or it would pass for the end of a secret in the query.
  const lines = (stack: string): string =>
    stack.replace(/.+/g, (line) => {
      const end = line.search(/(:\d{1,9}){0,2}\)?$/);
      return scrubber.text(line.slice(0, end), MAX_PATH) + line.slice(end);
    });
  const { stack, ownerStack = '', joins = [], causes = [], position } = capture;
  return {
    ...capture,
    stack: lines(stack),
    ownerStack: lines(ownerStack),
    joins: joins.map((join) => ({ ...join, stack: lines(join.stack) })),
    causes: causes.map((cause) => ({ ...cause, stack: lines(cause.stack) })),
    ...(position && { position: { ...position, url: scrubber.text(position.url, MAX_PATH) } }),
  };
}

/** Keeps what matters most within `size` characters, and counts the rest as dropped. */
function fit({ changes, drafts }: Journal, size: number): Pick<Journal, 'changes' | 'drafts'> {
  const ranked = inEvictionOrder([
    ...changes.flatMap((item) => ('report' in item ? [{ ...item.report, item }] : [])),
    ...drafts.map((item) => ({ ...item.capture, ...item, group: item.capture.stack, item })),
  ]).reverse();
  const left = new Set<unknown>();
  let room = size;
  for (const { item } of ranked) {
    if (room > 0) room -= JSON.stringify(item).length;
    if (room <= 0) left.add(item);
  }
  const kept = changes.filter((change) => !left.has(change));
  if (left.size) kept.push({ type: 'lose', count: left.size });
  return { changes: kept, drafts: drafts.filter((item) => !left.has(item)) };
}

/** Each page has a key of its own, since same-origin frames share the tab's sessionStorage. */
export function writeJournal(page: string, journal: Journal, scrubber: Scrubber): void {
  if (!journal.changes.length && !journal.drafts.length) return;
  SIZES.some((size) =>
    attempt(() => {
      const { changes, drafts } = fit(journal, size);
      const { bundles, project } = journal;
      const redacted: Written = {
        ...(project && { project }),
        changes: changes.map((change) =>
          'report' in change ? { ...change, report: withoutCurrent(change.report) as Report } : change,
        ),
        occurrences: drafts.map(({ capture, rawId, ...rest }) => ({
          ...rest,
          draftId: rawId,
          trouble: redactUrls(capture, scrubber),
        })),
        bundles: bundles.map((url) => scrubber.text(url, MAX_PATH)),
      };
      sessionStorage.setItem(PREFIX + page, JSON.stringify(redacted));
      return true;
    }),
  );
}

export function dropJournal(page: string): void {
  attempt(() => sessionStorage.removeItem(PREFIX + page));
}

/** Reads and removes the journals of earlier pages. A damaged one, or another project's, is left where it is. */
export function takeJournals(own: string): Journal[] {
  const keys = attempt(() => Object.keys(sessionStorage)) ?? [];
  return keys
    .filter((key) => key.startsWith(PREFIX))
    .sort()
    .flatMap((key) => {
      const journal = attempt((): Journal | undefined => {
        const { changes, occurrences, bundles, project }: Written = JSON.parse(sessionStorage.getItem(key) ?? '');
        if (project && project !== own) return undefined;
        for (const change of changes) if ('report' in change) change.report = readReport(change.report);
        const sound = occurrences.filter(({ trouble }) => trouble.level);
        return {
          changes,
          drafts: sound.map(({ trouble, draftId, ...rest }) => ({
            ...rest,
            rawId: draftId,
            capture: trouble,
            isEarlier: true,
          })),
          bundles: [...bundles],
        };
      });
      if (journal) sessionStorage.removeItem(key);
      return journal ?? [];
    });
}
