/** What each change does to a set of reports. */
import { now } from '../platform/natives.js';
import type { Change } from '../report/change.js';
import type { Report, Summary } from '../report/types.js';
import { merge } from './merge.js';

export interface Entry {
  report: Report;
  /** The latest ops counted into the report. */
  ops: string[];
}

export interface Contents {
  entries: Map<string, Entry>;
  /** The stored reports that this page has had no need to read whole. */
  unread: Map<string, Summary>;
  dropped: number;
  clearedAt: number;
}

/** One for each stack by which a report was reached in a batch, so a replay can hold many. */
const OPS_KEPT = 500;

export const emptyContents = (): Contents => ({ entries: new Map(), unread: new Map(), dropped: 0, clearedAt: 0 });

export function apply(contents: Contents, change: Change): void {
  const { entries, unread } = contents;
  const remove = (id: string): boolean => entries.delete(id) || unread.delete(id);
  const known = 'id' in change ? entries.get(change.id) : undefined;
  const ops = known?.ops ?? [];

  function put(entry: Entry): void {
    unread.delete(entry.report.id);
    entries.set(entry.report.id, entry);
  }

  switch (change.type) {
    case 'count':
      if (!ops.includes(change.op) && (change.report.lastSeen >= contents.clearedAt || change.isMoved))
        put({ report: merge(known?.report, change.report), ops: [...ops, change.op].slice(-OPS_KEPT) });
      break;
    case 'import':
      put({ report: merge(known?.report, change.report, true), ops });
      break;
    case 'flag':
      if (known) put({ report: { ...known.report, ...change.flags }, ops });
      break;
    case 'delete':
    case 'evict':
      if (remove(change.id) && change.type === 'evict') contents.dropped++;
      break;
    case 'lose':
      contents.dropped += change.count;
      break;
    case 'clear':
      // What another tab first saw while this change was on its way stays.
      for (const { id, firstSeen } of summariesOf(contents))
        if (firstSeen <= change.at || firstSeen > now()) remove(id);
      contents.dropped = 0;
      contents.clearedAt = Math.max(contents.clearedAt, change.at);
  }
}

export const reportsOf = ({ entries }: Contents): Report[] => Array.from(entries.values(), ({ report }) => report);

export const summariesOf = (contents: Contents): Summary[] => [...contents.unread.values(), ...reportsOf(contents)];
