/**
 * The stored format, version 1, and the one place that reads what any release has written in it.
 * Whatever is damaged or of another version reads as nothing, and so is never written over or deleted.
 */

import type { Journal, WrittenJournal } from '../../core/queue/journal.js';
import { attempt } from '../../platform/attempt.js';
import { isRecord } from '../../platform/is-record.js';
import { now } from '../../platform/natives.js';
import type { Capture } from '../../report/capture.js';
import { LEVELS } from '../../report/levels.js';
import { readReport, withoutCurrent } from '../../report/schema.js';
import type { Summary } from '../../report/types.js';
import type { Contents, Entry } from '../changes.js';

type Totals = Pick<Contents, 'dropped' | 'clearedAt'>;

const VERSION = 1;
const MINUTE = 60_000;

const scope = (project: string): string => (project ? `@${project}` : '');

export const totalsKey = (project: string): string => `totals:${VERSION}${scope(project)}`;

const prefix = (project: string): string => `report${scope(project)}:`;

/** The number in a key is 0 unless a record that this version cannot read has that key. */
export function freeKey(project: string, id: string, taken?: Set<string>, number = 0): string {
  const key = `${prefix(project)}${number}:${id}`;
  return taken?.has(key) ? freeKey(project, id, taken, number + 1) : key;
}

/** A colon sorts just after the digits. */
export const recordRange = (project: string, from: number): IDBKeyRange =>
  IDBKeyRange.bound(prefix(project) + from, `${prefix(project)}:`);

export const idOf = (key: string, project: string): string => key.slice(key.indexOf(':', prefix(project).length) + 1);

/** The keys of a project "app:2" lie among those of "app", where their ids seem to hold a colon. Only the record tells. */
export const isSurelyOwn = (id: string): boolean => !id.includes(':');

export function toRecord({ report, ops }: Entry): object {
  return { version: VERSION, report: withoutCurrent(report), ops };
}

export function readEntry(record: unknown, id: string): Entry | undefined {
  if (!isRecord(record) || record.version !== VERSION) return undefined;
  const report = attempt(() => readReport(record.report));
  return report?.id === id ? { report, ops: Array.isArray(record.ops) ? record.ops : [] } : undefined;
}

export const toTotals = ({ dropped, clearedAt }: Totals): object => ({ version: VERSION, dropped, clearedAt });

export function readTotals(record: unknown): Totals {
  const { dropped = 0, clearedAt = 0 } = isRecord(record) ? record : {};
  // A clock that has been set back must not make everything new look cleared.
  return { dropped: Number(dropped) || 0, clearedAt: Number(clearedAt) <= now() ? Number(clearedAt) : 0 };
}

/** The index is one JSON text with a row for each record's key. It is only a copy, and is mended from the records. */
export const INDEX_KEY = `heads:${VERSION}`;

export function readIndex(text: unknown): Record<string, unknown> {
  const index: unknown = attempt(() => JSON.parse(text as string));
  return isRecord(index) ? index : {};
}

/** The time is coarse, so that a repeat seldom changes the index. */
export function toRow({ report: { group, level, muted, firstSeen, lastSeen, sequence, caught } }: Entry): unknown[] {
  return [group, level, muted, firstSeen, lastSeen - (lastSeen % MINUTE), sequence ?? 0, ...(caught ? [true] : [])];
}

export function readRow(row: unknown, id: string): Summary | undefined {
  const [group, level, muted, firstSeen, lastSeen, sequence, caught] = Array.isArray(row) ? row : [];
  return LEVELS.includes(level)
    ? { id, group, level, muted, firstSeen, lastSeen, sequence, caught, current: false }
    : undefined;
}

/** Earlier releases kept React's stack in a field of its own. */
function readCapture({ ownerStack, ...capture }: Capture & { ownerStack?: string }): Capture {
  const owners = ownerStack ? [{ via: 'React owner', stack: ownerStack, isAhead: true }] : [];
  return { ...capture, joins: [...(capture.joins ?? []), ...owners] };
}

/** Throws if it is damaged. */
export function readJournal(text: string): Journal {
  const { changes, occurrences, bundles, ...rest }: WrittenJournal = JSON.parse(text);
  return {
    ...rest,
    changes: changes.map((change) => ('report' in change ? { ...change, report: readReport(change.report) } : change)),
    drafts: occurrences
      .filter(({ trouble }) => trouble.level)
      .map(({ trouble, draftId, caught, ...draft }) => ({
        ...draft,
        capture: readCapture(trouble),
        rawId: draftId,
        handled: caught,
        isEarlier: true,
      })),
    bundles: [...bundles],
  };
}
