/** The history changes only by these steps, so memory and the database can each apply them and agree. */
import { now } from '../host/natives.js';
import { worse } from '../report/describe.js';
import { oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';

export type Flags = Pick<Partial<Report>, 'muted' | 'handled' | 'outdated'>;

export type Change =
  /** Occurrences. `op` is unique, so that a change replayed from the journal counts once. `isMoved`: they had another id. */
  | { type: 'count'; id: string; report: Report; op: string; isMoved?: boolean }
  | { type: 'import'; id: string; report: Report }
  | { type: 'flag'; id: string; flags: Flags }
  | { type: 'delete' | 'evict'; id: string }
  /** Reports that were dropped before they reached the history. */
  | { type: 'lose'; count: number }
  | { type: 'clear'; at: number };

export interface Entry {
  report: Report;
  /** The latest ops counted into the report. */
  ops: string[];
}

/**
 * Until someone looks, a stored report is in memory only as its head: enough to count, group and evict it. A head is a
 * report with nothing else in it, and a count of 0.
 */
export const isHead = (report: Report): boolean => !report.count;

export interface Ledger {
  entries: Map<string, Entry>;
  dropped: number;
  clearedAt: number;
}

/** One for each stack by which a report was reached in a batch, so a replay can hold many. */
const OPS_KEPT = 500;

export function emptyLedger(): Ledger {
  return { entries: new Map(), dropped: 0, clearedAt: 0 };
}

/** The later of the two gives the details, and the earlier its place in the order. */
function merge(known: Report, added: Report, count: number, isLater: boolean): Report {
  const { firstSeen, sequence } = added.firstSeen < known.firstSeen ? added : known;
  const order = sequence === undefined ? { firstSeen } : { firstSeen, sequence };
  return { ...(isLater ? added : known), ...order, count, level: worse(known.level, added.level) };
}

export function apply(ledger: Ledger, change: Change): void {
  const { entries } = ledger;
  if (change.type === 'clear') {
    // What another tab first saw while this change was on its way stays.
    const isNewer = ({ firstSeen }: Report): boolean => firstSeen > change.at && firstSeen <= now();
    for (const [id, { report }] of entries) if (!isNewer(report)) entries.delete(id);
    Object.assign(ledger, { dropped: 0, clearedAt: change.at });
    return;
  }
  if (change.type === 'lose') {
    ledger.dropped += change.count;
    return;
  }
  const { id } = change;
  const { report: known, ops = [] } = entries.get(id) ?? {};
  if (change.type === 'count') {
    const { report, op } = change;
    if (ops.includes(op) || (report.lastSeen < ledger.clearedAt && !change.isMoved)) return;
    const sum = known ? merge(known, report, known.count + report.count, report.lastSeen >= known.lastSeen) : report;
    entries.set(id, { report: sum, ops: [...ops, op].slice(-OPS_KEPT) });
  } else if (change.type === 'import') {
    const { report } = change;
    const union = known
      ? merge(known, report, Math.max(known.count, report.count), report.lastSeen > known.lastSeen)
      : report;
    entries.set(id, { report: union, ops });
  } else if (change.type === 'flag') {
    if (known) entries.set(id, { report: { ...known, ...change.flags }, ops });
  } else if (entries.delete(id) && change.type === 'evict') {
    ledger.dropped++;
  }
}

/** Folds reports with one id into one each, oldest first. */
export function addUp(reports: Report[]): Report[] {
  const ledger = emptyLedger();
  reports.forEach((report, index) => {
    apply(ledger, { type: 'count', id: report.id, report, op: String(index) });
  });
  return Array.from(ledger.entries.values(), (entry) => entry.report).sort(oldestFirst);
}
