/** One transaction. Reading and writing in the same one is what makes the counts of several tabs add up. */
import { promisifyRequest } from 'idb-keyval';
import type { Change, Entry, Ledger } from '../history/changes.js';
import { apply } from '../history/changes.js';
import { attempt } from '../host/guard.js';
import { openHeads } from './heads.js';
import {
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

/** For more ids than this, it is quicker to list the keys first than to ask for each. */
const MANY = 20;

async function exchange(table: IDBObjectStore, { project, changes, ids, reading }: Errand): Promise<Ledger> {
  const get = (key: string): Promise<unknown> => promisifyRequest(table.get(key));
  const ledger = readTotals(await get(totalsKey(project)));
  /** Where each report is stored, or else where it can be. */
  const keyOf = new Map<string, string>();
  /** Reports stored with no project are every project's. Its own come last, and so stand where there are both. */
  const owners = [...new Set(['', project])];

  const heads = openHeads(table);
  const newHeads = new Map<string, unknown>();
  const keysOf = (owner: string): Promise<string[]> =>
    promisifyRequest(table.getAllKeys(slotsAfter(recordPrefix(owner)))) as Promise<string[]>;
  const taken = ids.size > MANY ? new Set((await Promise.all(owners.map(keysOf))).flat()) : undefined;

  function take(key: string, id: string, entry: Entry | undefined): entry is Entry {
    if (!entry) return false;
    ledger.entries.set(id, entry);
    keyOf.set(id, key);
    return true;
  }

  async function readAll(owner: string): Promise<void> {
    const whole = promisifyRequest(table.getAll(slotsAfter(recordPrefix(owner))));
    const [keys, records] = await Promise.all([keysOf(owner), whole]);
    keys.forEach((key, index) => {
      take(key, idOf(key, owner), readEntry(records[index], idOf(key, owner)));
    });
  }

  async function readHeads(owner: string): Promise<void> {
    const keys = await keysOf(owner);
    const headOf = await heads.read(keys);
    const headless = keys.filter((key) => !take(key, idOf(key, owner), readHead(headOf(key), idOf(key, owner))));
    // An earlier release wrote no heads.
    await Promise.all(
      headless.map(async (key) => {
        const entry = readEntry(await get(key), idOf(key, owner));
        if (take(key, idOf(key, owner), entry)) newHeads.set(key, toHead(entry));
      }),
    );
  }

  async function readOne(id: string): Promise<void> {
    ledger.entries.delete(id);
    for (const owner of owners) {
      for (let slot = 0; ; slot++) {
        const key = recordKey(slot, id, owner);
        const record = !taken || taken.has(key) ? await get(key) : undefined;
        const entry = readEntry(record, id);
        take(key, id, entry);
        if (record === undefined && !ledger.entries.has(id)) keyOf.set(id, key);
        if (entry || record === undefined) break;
      }
    }
  }

  for (const owner of reading ? owners : []) await (reading === 'heads' ? readHeads : readAll)(owner);
  await Promise.all(Array.from(ids, readOne));

  const before = { ...ledger, entries: new Map(ledger.entries) };
  for (const change of changes) apply(ledger, change);
  for (const [id, key] of changes.length ? keyOf : []) {
    const [was, entry] = [before.entries.get(id), ledger.entries.get(id)];
    if (entry === was) continue;
    if (entry) table.put(toRecord(entry), key);
    else table.delete(key);
    const head = entry && toHead(entry);
    if (String(head) !== String(was && toHead(was))) newHeads.set(key, head);
  }
  await heads.write(newHeads);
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
