/** What each change does to a set of reports. */
import { now } from '../platform/natives.js';
import type { Change } from '../report/change.js';
import type { Report } from '../report/types.js';
import { merge } from './merge.js';

/** A report, with the `op` of each of the latest changes that were counted into it. */
export interface Tally {
  report: Report;
  ops: string[];
}

export interface Contents {
  tallies: Map<string, Tally>;
  dropped: number;
  clearedAt: number;
}

/** A batch has one op for each stack by which a report was reached, so a journal can hold many. */
const OPS_KEPT = 500;

export const emptyContents = (): Contents => ({ tallies: new Map(), dropped: 0, clearedAt: 0 });

export const reportsOf = ({ tallies }: Contents): Report[] => Array.from(tallies.values(), ({ report }) => report);

export function apply(contents: Contents, change: Change): void {
  const { tallies } = contents;
  const { report, ops = [] } = ('id' in change && tallies.get(change.id)) || {};
  switch (change.type) {
    case 'count':
      if (!ops.includes(change.op) && (change.report.lastSeen >= contents.clearedAt || change.isMoved))
        tallies.set(change.id, { report: merge(report, change.report), ops: [...ops, change.op].slice(-OPS_KEPT) });
      break;
    case 'import':
      tallies.set(change.id, { report: merge(report, change.report, true), ops });
      break;
    case 'flag':
      if (report) tallies.set(change.id, { report: { ...report, ...change.flags }, ops });
      break;
    case 'delete':
    case 'evict':
      if (tallies.delete(change.id) && change.type === 'evict') contents.dropped++;
      break;
    case 'lose':
      contents.dropped += change.count;
      break;
    case 'clear':
      // A report that another tab first saw while this change was on its way stays.
      for (const { id, firstSeen } of reportsOf(contents))
        if (firstSeen <= change.at || firstSeen > now()) tallies.delete(id);
      contents.dropped = 0;
      contents.clearedAt = Math.max(contents.clearedAt, change.at);
  }
}
