/**
 * The stored format, version 1, and the one place that reads what any release has written in it.
 * Whatever is damaged or of another version reads as nothing, and so is never written over or deleted.
 */

import type { Journal, WrittenJournal } from '../../core/queue/journal.js';
import { attempt } from '../../platform/attempt.js';
import { isRecord } from '../../platform/is-record.js';
import { now } from '../../platform/natives.js';
import type { Capture } from '../../report/capture.js';
import { readReport, withoutCurrent } from '../../report/schema.js';
import type { Contents, Tally } from '../changes.js';

type Totals = Pick<Contents, 'dropped' | 'clearedAt'>;

const VERSION = 1;

const scope = (project: string): string => (project ? `@${project}` : '');

export const totalsKey = (project: string): string => `totals:${VERSION}${scope(project)}`;

const prefix = (project: string): string => `report${scope(project)}:`;

/** The number in a key is 0 unless a record that this version cannot read has that key. */
export function freeKey(project: string, id: string, taken?: Map<string, unknown>, number = 0): string {
  const key = `${prefix(project)}${number}:${id}`;
  return taken?.has(key) ? freeKey(project, id, taken, number + 1) : key;
}

/** A colon sorts just after the digits. */
export const recordRange = (project: string, from: number): IDBKeyRange =>
  IDBKeyRange.bound(prefix(project) + from, `${prefix(project)}:`);

export const idOf = (key: string, project: string): string => key.slice(key.indexOf(':', prefix(project).length) + 1);

export function toRecord({ report, ops }: Tally): object {
  return { version: VERSION, report: withoutCurrent(report), ops };
}

/** The keys of a project "app:2" lie among those of "app", so the id in the key must be that of the report. */
export function readRecord(record: unknown, id: string): Tally | undefined {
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

/** A version 1 journal may have React's stack in a field of its own. */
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
