/**
 * The layout of the database. Each report is a record, and has a head that is all a page reads as it starts.
 * Records that are damaged or of another version are never written or deleted.
 */
import type { Entry, Ledger } from '../history/changes.js';
import { emptyLedger } from '../history/changes.js';
import { attempt } from '../host/guard.js';
import { now } from '../host/natives.js';
import { LEVELS } from '../report/describe.js';
import { isRecord, readReport, withoutCurrent } from '../report/schema.js';

const VERSION = 1;

const scope = (project: string): string => (project ? `@${project}` : '');

export const totalsKey = (project: string): string => `totals:${VERSION}${scope(project)}`;

/** The slot is 0 unless a record that this version cannot read has taken that key. */
export const recordKey = (slot: number, id: string, project: string): string =>
  `${recordPrefix(project)}:${slot}:${id}`;

/** The keys that begin with `prefix` and then a slot. */
export const slotsAfter = (prefix: string): IDBKeyRange => IDBKeyRange.bound(`${prefix}:0`, `${prefix}::`);

export const recordPrefix = (project: string): string => `report${scope(project)}`;

export const idOf = (key: string, project: string): string =>
  key.slice(recordPrefix(project).length).replace(/^:\d+:/, '');

export function readEntry(record: unknown, id: string): Entry | undefined {
  if (!isRecord(record) || record.version !== VERSION) return undefined;
  const report = attempt(() => readReport(record.report));
  return report?.id === id ? { report, ops: Array.isArray(record.ops) ? record.ops : [] } : undefined;
}

export const toRecord = ({ report, ops }: Entry): object => ({ version: VERSION, report: withoutCurrent(report), ops });

const MINUTE = 60_000;

/** The time is coarse, so that a repeat seldom changes it. */
export function toHead({ report: { group, level, muted, firstSeen, lastSeen, sequence } }: Entry): unknown[] {
  return [group, level, muted, firstSeen, lastSeen - (lastSeen % MINUTE), sequence ?? 0];
}

export function readHead(head: unknown, id: string): Entry | undefined {
  const [group, level, muted, firstSeen, lastSeen, sequence] = Array.isArray(head) ? head : [];
  const report = { id, group, level, muted, firstSeen, lastSeen, sequence };
  const empty = { name: '', message: '', count: 0, blame: null, frames: [], causes: [], current: false };
  return LEVELS.includes(level) ? { report: Object.assign(report, empty), ops: [] } : undefined;
}

export function readTotals(record: unknown): Ledger {
  const { dropped, clearedAt } = isRecord(record) ? record : emptyLedger();
  // A clock that has been set back must not make everything new look cleared.
  return {
    ...emptyLedger(),
    dropped: Number(dropped) || 0,
    clearedAt: Number(clearedAt) <= now() ? Number(clearedAt) : 0,
  };
}

export const toTotals = ({ dropped, clearedAt }: Ledger): object => ({ version: VERSION, dropped, clearedAt });
