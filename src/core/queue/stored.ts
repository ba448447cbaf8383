import { attempt } from '../../platform/attempt.js';
import { later } from '../../platform/natives.js';
import { onAbort } from '../hooks/hooks.js';
import { journalsIn } from './journal.js';

/** Of the database, and of the channel by which tabs tell each other of changes. */
export const STORE_NAME = 'carp-overlay';

/** Calls `onFound` if an earlier page may have left reports, or another tab stores one before `signal` aborts. */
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
    // To open the database would create it, and a page that is frozen meanwhile blocks the next page's open.
    // Where the origin is opaque, Chromium both throws here and leaves a rejection behind. `localStorage` throws first.
    const databases = attempt(() => localStorage && indexedDB.databases());
    databases?.then((all) => found(all.some(({ name }) => name === STORE_NAME)), String);
  });
}
