/** One transaction. Reading and writing in the same one is what makes the counts of several tabs add up. */

import { promisifyRequest } from 'idb-keyval';
import type { Change } from '../../report/change.js';
import { apply, type Contents, type Entry } from '../changes.js';
import * as records from './records.js';

/** Whether to go over all that is stored, and how much to read of each report. */
export type Reading = 'whole' | 'summaries' | undefined;

export interface Work {
  project: string;
  changes: Change[];
  /** To be read whole. They include the ids of `changes`. */
  ids: Set<string>;
  reading: Reading;
}

const AT_ONCE = 50;

/** Each part waits for the database's answers, which ends the task but keeps the transaction alive. */
async function inParts<T>(items: Iterable<T>, step: (item: T) => Promise<unknown>): Promise<void> {
  const all = [...items];
  while (all.length) await Promise.all(all.splice(0, AT_ONCE).map(step));
}

/** Brings `contents` up to date with the database, applies the changes, and writes back what they have changed. */
export async function transact(table: IDBObjectStore, contents: Contents, work: Work): Promise<void> {
  const { project, changes, ids, reading } = work;
  const { entries, unread } = contents;
  const get = (key: string): Promise<unknown> => promisifyRequest(table.get(key));
  const put = (key: string, value: unknown): IDBRequest => table.put(value, key);
  const totals = records.readTotals(await get(records.totalsKey(project)));
  const index = reading ? records.readIndex(await get(records.INDEX_KEY)) : {};
  /** Every key in use, and the sound records among those that are read. */
  const taken = new Set<string>();
  const found = new Map<string, Entry>();
  const newRows: Record<string, unknown> = {};

  function updateRow(key: string, old: unknown, entry?: Entry): void {
    const row = entry && records.toRow(entry);
    if (String(row) !== String(old)) newRows[key] = row;
  }

  /** For a few reports it is quicker to try the usual key of each, and to list only the unusual ones. */
  async function keysOf(owner: string): Promise<string[]> {
    const isFew = !reading && ids.size < AT_ONCE;
    const listed = await promisifyRequest(table.getAllKeys(records.recordRange(owner, isFew ? 1 : 0)));
    return [...Array.from(isFew ? ids : [], (id) => records.freeKey(owner, id)), ...(listed as string[])];
  }

  Object.assign(contents, totals);
  for (const id of ids) apply(contents, { type: 'delete', id });
  // Reports stored with no project are every project's. Its own come last, and so stand where there are both.
  for (const owner of new Set(['', project])) {
    const wanted: [key: string, id: string][] = [];
    for (const key of await keysOf(owner)) {
      taken.add(key);
      const id = records.idOf(key, owner);
      const needsSummary = reading === 'summaries' && !ids.has(id) && !entries.has(id);
      const summary = needsSummary && records.isSurelyOwn(id) && records.readRow(index[key], id);
      if (summary) unread.set(id, summary);
      else if (reading || ids.has(id)) wanted.push([key, id]);
    }
    await inParts(wanted, async ([key, id]) => {
      const record = await get(key);
      if (record === undefined) taken.delete(key);
      const entry = records.readEntry(record, id);
      if (reading && records.isSurelyOwn(id)) updateRow(key, index[key], entry);
      if (!entry) return;
      found.set(key, entry);
      entries.set(id, entry);
      unread.delete(id);
    });
  }
  const keyOf = new Map(Array.from(found, ([key, { report }]) => [report.id, key]));
  const writes = new Map<string, Entry | undefined>();

  for (const change of changes) apply(contents, change);
  for (const [key, { report }] of found) if (!entries.has(report.id)) writes.set(key, undefined);
  for (const id of ids) {
    const [key, entry] = [keyOf.get(id) ?? records.freeKey(project, id, taken), entries.get(id)];
    if (entry !== found.get(key)) writes.set(key, entry);
  }

  await inParts(writes, ([key, entry]) => {
    const old = found.get(key);
    updateRow(key, old && records.toRow(old), entry);
    return promisifyRequest(entry ? put(key, records.toRecord(entry)) : table.delete(key));
  });
  if (Object.keys(newRows).length) {
    const rows = Object.assign(records.readIndex(await get(records.INDEX_KEY)), newRows);
    put(records.INDEX_KEY, JSON.stringify(rows));
  }
  if (totals.dropped !== contents.dropped || totals.clearedAt !== contents.clearedAt)
    put(records.totalsKey(project), records.toTotals(contents));
}
