/** The little that the core knows of storage: whether there is anything for the rest to show. */
import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { attempt } from '../../platform/attempt.js';
import { later } from '../../platform/natives.js';
import { onAbort } from '../hooks/hooks.js';
import { journalsIn } from './journal.js';

/** Of the database, and of the channel by which tabs tell each other of changes. */
export const STORE_NAME = 'carp-overlay';

export const openStore = (): UseStore => createStore(STORE_NAME, 'reports');

async function hasRecords(): Promise<unknown> {
  return openStore()('readonly', (table) => {
    const request = table.getKey(IDBKeyRange.bound('report', 'reporu'));
    // It closes once the request is done.
    table.transaction.db.close();
    return promisifyRequest(request);
  });
}

/** Calls `onFound` if an earlier page has left reports, or another tab stores one before `signal` aborts. */
export function watchStored(signal: AbortSignal, onFound: () => void): void {
  const found = (isFound: unknown): unknown => isFound && !signal.aborted && onFound();
  // The first touch of each kind of storage is slow, so this waits until the page's own start is over.
  later(() => {
    if (signal.aborted || found(journalsIn().size)) return;
    attempt(() => {
      const channel = new BroadcastChannel(STORE_NAME);
      channel.onmessage = found;
      onAbort(signal, () => channel.close());
    });
    hasRecords().then(found, () => undefined);
  });
}
