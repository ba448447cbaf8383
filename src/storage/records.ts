/** The layout of the database, and one transaction on it. */
import { promisifyRequest } from 'idb-keyval';
import { apply, type Change, type Entry, emptyLedger, type Ledger } from '../history/changes.js';
import { attempt } from '../host/guard.js';
import { now } from '../host/natives.js';
import { isRecord, readReport } from '../report/schema.js';

const VERSION = 1;
const TOTALS_KEY = `totals:${VERSION}`;

/** The slot is 0 unless a record that this version cannot read has taken that key. */
const keyFor = (slot: number, id: string): string => `report:${slot}:${id}`;
const idOf = (key: IDBValidKey): string | undefined => /^report:\d+:(.*)/s.exec(String(key))?.[1];

function readEntry(record: unknown): Entry | undefined {
  if (!isRecord(record) || record.version !== VERSION) return undefined;
  return attempt(() => ({ report: readReport(record.report), ops: Array.isArray(record.ops) ? record.ops : [] }));
}

function readTotals(record: unknown): Ledger {
  const { dropped, clearedAt } = isRecord(record) ? record : emptyLedger();
  // A clock that has been set back must not make everything new look cleared.
  return {
    ...emptyLedger(),
    dropped: Number(dropped) || 0,
    clearedAt: Number(clearedAt) <= now() ? Number(clearedAt) : 0,
  };
}

/**
 * Applies `changes` to what is stored, and returns the result: all of it if `readAll`, else the part that they touch.
 * Reading and writing in one transaction is what makes the counts of several tabs add up. Records that are damaged
 * or of another version are never written or deleted.
 */
export async function transact(table: IDBObjectStore, changes: Change[], readAll: boolean): Promise<Ledger> {
  const finished = promisifyRequest(table.transaction);
  const work = async (): Promise<Ledger> => {
    const get = (key: IDBValidKey): Promise<unknown> => promisifyRequest(table.get(key));
    const [allKeys, totals] = await Promise.all([promisifyRequest(table.getAllKeys()), get(TOTALS_KEY)]);
    const touched = new Set(changes.map((change) => ('id' in change ? change.id : null)));
    const keys = readAll ? allKeys : allKeys.filter((key) => touched.has(idOf(key) ?? ''));
    const records = await (readAll ? promisifyRequest(table.getAll()) : Promise.all(keys.map(get)));

    const ledger = readTotals(totals);
    const keyOf = new Map<string, IDBValidKey>();
    keys.forEach((key, index) => {
      const entry = readEntry(records[index]);
      if (!entry || entry.report.id !== idOf(key)) return;
      ledger.entries.set(entry.report.id, entry);
      keyOf.set(entry.report.id, key);
    });
    if (!changes.length) return ledger;

    const before = new Map(ledger.entries);
    for (const change of changes) apply(ledger, change);
    for (const [id, key] of keyOf) if (!ledger.entries.has(id)) table.delete(key);
    const taken = new Set(allKeys);
    for (const [id, entry] of ledger.entries) {
      if (entry === before.get(id)) continue;
      let slot = 0;
      while (taken.has(keyFor(slot, id))) slot++;
      table.put({ version: VERSION, ...entry }, keyOf.get(id) ?? keyFor(slot, id));
    }
    table.put({ version: VERSION, dropped: ledger.dropped, clearedAt: ledger.clearedAt }, TOTALS_KEY);
    return ledger;
  };
  const allOrNothing = work().catch((error: unknown) => {
    attempt(() => table.transaction.abort());
    throw error;
  });
  return (await Promise.all([allOrNothing, finished]))[0];
}
