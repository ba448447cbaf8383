/** What each change does to a set of reports. */
import { now } from '../host/natives.js';
import type { Change } from '../report/change.js';
import { worse } from '../report/levels.js';
import { oldestFirst } from '../report/order.js';
import type { Report, Summary } from '../report/types.js';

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

/** The later of the two gives the details, and the earlier its place in the order. */
function merge(known: Report | undefined, added: Report, isImport?: boolean): Report {
  if (!known) return added;
  const { firstSeen, sequence } = added.firstSeen < known.firstSeen ? added : known;
  // A file may well hold occurrences that are counted here already.
  const count = isImport ? Math.max(known.count, added.count) : known.count + added.count;
  const isLater = isImport ? added.lastSeen > known.lastSeen : added.lastSeen >= known.lastSeen;
  const order = sequence === undefined ? { firstSeen } : { firstSeen, sequence };
  return { ...(isLater ? added : known), ...order, count, level: worse(known.level, added.level) };
}

export function apply(contents: Contents, change: Change): void {
  const { entries, unread } = contents;
  const remove = (id: string): boolean => entries.delete(id) || unread.delete(id);
  const { report: known, ops = [] } = ('id' in change && entries.get(change.id)) || {};

  function add(report: Report, newOps: string[]): void {
    unread.delete(report.id);
    entries.set(report.id, { report: merge(known, report, change.type === 'import'), ops: newOps });
  }

  switch (change.type) {
    case 'count':
      if (!ops.includes(change.op) && (change.report.lastSeen >= contents.clearedAt || change.isMoved))
        add(change.report, [...ops, change.op].slice(-OPS_KEPT));
      break;
    case 'import':
      add(change.report, ops);
      break;
    case 'flag':
      if (known) entries.set(change.id, { report: { ...known, ...change.flags }, ops });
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

/** Folds reports with one id into one each, oldest first. */
export function addUp(reports: Report[]): Report[] {
  const sums = new Map<string, Report>();
  for (const report of reports) sums.set(report.id, merge(sums.get(report.id), report));
  return [...sums.values()].sort(oldestFirst);
}
