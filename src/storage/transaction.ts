/** One transaction. Reading and writing in the same one is what makes the counts of several tabs add up. */
import { promisifyRequest } from 'idb-keyval';
import type { Change, Entry, Ledger } from '../history/changes.js';
import { apply } from '../history/changes.js';
import { attempt } from '../host/guard.js';
import {
  headKey,
  idOf,
  readEntry,
  readHead,
  readTotals,
  recordKey,
  recordPrefix,
  slotsAfter,
  toHead,
  toRecord,
  toTotals,
  totalsKey,
} from './records.js';

/** How much to read besides the reports that are named: every whole report, every head, or nothing. */
export type Reading = 'all' | 'heads' | undefined;

export interface Errand {
  project: string;
  changes: Change[];
  /** To be read whole. They include the ids of `changes`. */
  ids: Set<string>;
  reading: Reading;
}

async function exchange(table: IDBObjectStore, { project, changes, ids, reading }: Errand): Promise<Ledger> {
  const get = (key: string): Promise<unknown> => promisifyRequest(table.get(key));
  const ledger = readTotals(await get(totalsKey(project)));
  /** Where each report is stored, or else where it can be. */
  const keyOf = new Map<string, string>();
  /** Reports stored with no project are every project's. Its own come last, and so stand where there are both. */
  const owners = [...new Set(['', project])];

  function take(key: string, id: string, entry: Entry | undefined): void {
    if (!entry) return;
    ledger.entries.set(id, entry);
    keyOf.set(id, key);
  }

  async function readRange(prefix: string): Promise<[string, unknown][]> {
    const range = slotsAfter(prefix);
    const [keys, values] = await Promise.all([table.getAllKeys(range), table.getAll(range)].map(promisifyRequest));
    return (keys as string[]).map((key, index) => [key, values?.[index]]);
  }

  async function readHeads(owner: string): Promise<void> {
    const prefix = recordPrefix(owner);
    const [keys, heads] = await Promise.all([
      promisifyRequest(table.getAllKeys(slotsAfter(prefix))),
      readRange(headKey(prefix)),
    ]);
    const headOf = new Map(heads);
    await Promise.all(
      (keys as string[]).map(async (key) => {
        const id = idOf(key, owner);
        const head = readHead(headOf.get(headKey(key)), id);
        // An earlier release wrote no heads.
        const entry = head ?? readEntry(await get(key), id);
        if (entry && !head) table.put(toHead(entry), headKey(key));
        take(key, id, entry);
      }),
    );
  }

  async function readOne(id: string): Promise<void> {
    ledger.entries.delete(id);
    for (const owner of owners) {
      for (let slot = 0; ; slot++) {
        const key = recordKey(slot, id, owner);
        const record = await get(key);
        const entry = readEntry(record, id);
        take(key, id, entry);
        if (record === undefined && !ledger.entries.has(id)) keyOf.set(id, key);
        if (entry || record === undefined) break;
      }
    }
  }

  for (const owner of reading ? owners : []) {
    if (reading === 'heads') await readHeads(owner);
    else
      for (const [key, record] of await readRange(recordPrefix(owner)))
        take(key, idOf(key, owner), readEntry(record, idOf(key, owner)));
  }
  await Promise.all(Array.from(ids, readOne));

  const before = { ...ledger, entries: new Map(ledger.entries) };
  for (const change of changes) apply(ledger, change);
  for (const [id, key] of changes.length ? keyOf : []) {
    const [was, entry] = [before.entries.get(id), ledger.entries.get(id)];
    if (entry === was) continue;
    if (!entry) for (const gone of [key, headKey(key)]) table.delete(gone);
    else {
      table.put(toRecord(entry), key);
      if (!was || toHead(was) !== toHead(entry)) table.put(toHead(entry), headKey(key));
    }
  }
  if (before.dropped !== ledger.dropped || before.clearedAt !== ledger.clearedAt)
    table.put(toTotals(ledger), totalsKey(project));
  return ledger;
}

/** Applies the changes to what is stored, all or none, and returns the result for what it has read. */
export async function transact(table: IDBObjectStore, errand: Errand): Promise<Ledger> {
  const finished = promisifyRequest(table.transaction);
  const allOrNothing = exchange(table, errand).catch((error: unknown) => {
    attempt(() => table.transaction.abort());
    throw error;
  });
  return (await Promise.all([allOrNothing, finished]))[0];
}
