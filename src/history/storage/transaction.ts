/** One transaction. Reading and writing in the same one is what makes the counts of several tabs add up. */

import { promisifyRequest } from 'idb-keyval';
import { ownersOf } from '../../options/project.js';
import type { Change } from '../../report/change.js';
import { apply, type Contents, type Tally } from '../changes.js';
import * as records from './records.js';

export interface Work {
  project: string;
  changes: Change[];
  /** The reports to read, which include those of `changes`. Without this, all are read. */
  ids: Set<string> | undefined;
}

const AT_ONCE = 25;

/** Each part waits for the database's answers, which ends the task but keeps the transaction alive. */
async function inParts<T>(items: Iterable<T>, step: (item: T) => Promise<unknown>): Promise<void> {
  const all = [...items];
  while (all.length) await Promise.all(all.splice(0, AT_ONCE).map(step));
}

/** The records by key. A key that holds something unreadable is there too, with no value. */
async function readRecords(table: IDBObjectStore, { project, ids }: Work): Promise<Map<string, Tally | undefined>> {
  const found = new Map<string, Tally | undefined>();
  // Where two owners have a report with one id, the later stands.
  for (const owner of ownersOf(project)) {
    // Given ids, it is quicker to try the usual key of each, and to list only the unusual keys.
    const listed = (await promisifyRequest(table.getAllKeys(records.recordRange(owner, ids ? 1 : 0)))) as string[];
    const keys = [...Array.from(ids ?? [], (id) => records.freeKey(owner, id)), ...listed];
    await inParts(keys, async (key) => {
      const id = records.idOf(key, owner);
      const record = ids?.has(id) === false ? undefined : await promisifyRequest(table.get(key));
      if (record !== undefined) found.set(key, records.readRecord(record, id));
    });
  }
  return found;
}

/** Brings `contents` up to date with the database, applies the changes, and writes them back. Gives the changed ids. */
export async function transact(table: IDBObjectStore, contents: Contents, work: Work): Promise<string[]> {
  const { tallies } = contents;
  const totalsKey = records.totalsKey(work.project);
  const totals = records.readTotals(await promisifyRequest(table.get(totalsKey)));
  const found = await readRecords(table, work);
  const sound = [...found].flatMap(([key, tally]) => (tally ? { key, id: tally.report.id, tally } : []));
  const byId = new Map(sound.map((record) => [record.id, record]));

  Object.assign(contents, totals);
  for (const id of work.ids ?? [...tallies.keys()]) tallies.delete(id);
  for (const { id, tally } of sound) tallies.set(id, tally);
  for (const change of work.changes) apply(contents, change);

  const removed = sound.filter(({ id }) => !tallies.has(id));
  const written = [...(work.ids ?? tallies.keys())].filter(
    (id) => tallies.has(id) && tallies.get(id) !== byId.get(id)?.tally,
  );
  for (const { key } of removed) table.delete(key);
  await inParts(written, (id) => {
    const key = byId.get(id)?.key ?? records.freeKey(work.project, id, found);
    return promisifyRequest(table.put(records.toRecord(tallies.get(id) as Tally), key));
  });
  if (totals.dropped !== contents.dropped || totals.clearedAt !== contents.clearedAt)
    table.put(records.toTotals(contents), totalsKey);
  return [...removed.map(({ id }) => id), ...written];
}
