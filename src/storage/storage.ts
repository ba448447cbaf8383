/** Mirrors the history to IndexedDB, and hears other tabs. The page works on from memory whenever this fails. */
import { createStore, type UseStore } from 'idb-keyval';
import type { History } from '../history/history.js';
import { attempt } from '../host/guard.js';
import type { Listeners } from '../host/listeners.js';
import { createListeners } from '../host/listeners.js';
import { later, within } from '../host/natives.js';
import { transact } from './records.js';

export interface Storage {
  /** False from a failed attempt until the next good one. */
  isSaving(): boolean;
  onAttempt: Listeners<void>['add'];
  /** Saves what is unsaved and, if `read`, takes in what other tabs have saved. Never rejects. */
  sync(read?: boolean): Promise<void>;
  /** Starts to hear other tabs, and to retry after failures. */
  open(): void;
  /** An open database or channel would keep the page out of the back/forward cache. */
  close(): void;
  /** Gives up the write in progress. In a frozen page it would hold up the next page's, and have this one evicted. */
  abort(): void;
}

const NAME = 'carp-overlay';
const OPEN_TIMEOUT = 2_000;
const WRITE_TIMEOUT = 10_000;
/** After these, the next report or flush() tries again. An idle page keeps no timer. */
const RETRY_DELAYS = [250, 1_000, 2_000, 4_000, 8_000, 16_000];

export function createStorage(history: History): Storage {
  const attempts = createListeners();
  let store: UseStore | undefined;
  let database: IDBDatabase | undefined;
  let transaction: IDBTransaction | undefined;
  let channel: BroadcastChannel | undefined;
  let isOpen = false;
  let failures = 0;
  let mustRead = true;
  let cancelRetry: (() => void) | undefined;
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;

  function disconnect(): void {
    database?.close();
    store = database = undefined;
  }

  async function exchange(): Promise<void> {
    store ??= createStore(NAME, 'reports');
    const mine = store;
    let work: Promise<void> | undefined;
    let isDone = false;
    const opening = mine('readwrite', (table) => {
      const { db } = table.transaction;
      // This attempt was given up before the database answered.
      if (store !== mine) return db.close();
      database = db;
      transaction = table.transaction;
      db.onversionchange = disconnect;
      const changes = history.unsaved();
      const readAll = mustRead || changes.some((change) => change.type === 'clear');
      mustRead = false;
      work = transact(table, changes, readAll).then((ledger) => {
        isDone = true;
        history.saved(changes, readAll ? ledger : undefined);
        if (changes.length) channel?.postMessage(0);
      });
    });
    await within(failures ? OPEN_TIMEOUT / 4 : OPEN_TIMEOUT, opening);
    if (work) await within(WRITE_TIMEOUT, work);
    if (!isDone) throw new Error('IndexedDB did not answer');
  }

  async function run(): Promise<void> {
    waiting = undefined;
    if (!mustRead && !history.unsaved().length) return;
    cancelRetry?.();
    try {
      await exchange();
      failures = 0;
    } catch {
      // Missing, refused, silent, full or closed: the overlay says "not saved", and the changes wait.
      disconnect();
      mustRead = true;
      history.compact();
      const delay = RETRY_DELAYS[failures++];
      if (delay && isOpen && history.unsaved().length) cancelRetry = later(sync, delay);
    }
    if (!isOpen) disconnect();
    attempts.tell();
  }

  /** One exchange runs at a time, and all who ask meanwhile share the next. */
  function sync(read = false): Promise<void> {
    mustRead ||= read;
    waiting ??= running.then(run);
    running = waiting;
    return waiting;
  }

  history.onChange(() => history.unsaved().length && sync());

  return {
    sync,
    onAttempt: attempts.add,
    isSaving: () => !failures,
    abort: () => attempt(() => transaction?.abort()),
    open() {
      isOpen = true;
      channel ??= attempt(() => new BroadcastChannel(NAME));
      if (channel) channel.onmessage = () => sync(true);
    },
    close() {
      isOpen = false;
      cancelRetry?.();
      channel?.close();
      channel = undefined;
      if (database) disconnect();
    },
  };
}
