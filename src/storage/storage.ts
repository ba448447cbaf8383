/** Mirrors the history to IndexedDB, and hears other tabs. The page works on from memory whenever this fails. */
import { createStore, type UseStore } from 'idb-keyval';
import type { History } from '../history/history.js';
import { attempt } from '../host/guard.js';
import type { Listeners } from '../host/listeners.js';
import { createListeners } from '../host/listeners.js';
import { later, within } from '../host/natives.js';
import type { Config } from '../options/config.js';
import type { Reading } from './transaction.js';
import { transact } from './transaction.js';

export interface Storage {
  /** False from a failed attempt until the next good one. */
  isSaving(): boolean;
  /** Told when `isSaving` changes. */
  onStatus: Listeners<void>['add'];
  /** Saves what is unsaved, and takes in what other tabs have changed. Never rejects. */
  sync(reading?: Reading): Promise<void>;
  /** Reads the whole reports, unless that has been done. */
  load(): Promise<void>;
  /** Reads again, for another project. */
  reopen(): void;
  /** Reads the heads, and starts to hear other tabs and to retry after failures. */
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

export function createStorage(history: History, config: Config): Storage {
  const statuses = createListeners();
  let store: UseStore | undefined;
  let database: IDBDatabase | undefined;
  let transaction: IDBTransaction | undefined;
  let channel: BroadcastChannel | undefined;
  let isOpen = false;
  let isFailing = false;
  let retries = 0;
  /** How much of each report this page keeps, and whether it must read them all again. */
  let depth: Reading = 'heads';
  let mustRead = true;
  /** What other tabs have changed. */
  let stale = new Set<string>();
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
      const isClear = changes.some((change) => change.type === 'clear');
      const reading = isClear ? 'all' : mustRead ? depth : undefined;
      const changed = new Set(changes.flatMap((change) => ('id' in change ? change.id : [])));
      // What is current stays whole, since a hot update looks at its frames.
      const ids = new Set([...changed, ...stale, ...(reading === 'heads' ? history.seen().map(({ id }) => id) : [])]);
      mustRead = false;
      stale = new Set();
      work = transact(table, { project: config.settings.project, changes, ids, reading }).then((ledger) => {
        isDone = true;
        history.saved(changes, ledger, reading ? undefined : ids);
        if (changes.length) channel?.postMessage(isClear ? 0 : [...changed]);
      });
    });
    await within(isFailing ? OPEN_TIMEOUT / 4 : OPEN_TIMEOUT, opening);
    if (work) await within(WRITE_TIMEOUT, work);
    if (!isDone) throw new Error('IndexedDB did not answer');
  }

  async function run(): Promise<void> {
    waiting = undefined;
    if (!mustRead && !stale.size && !history.unsaved().length) return;
    cancelRetry?.();
    const wasFailing = isFailing;
    try {
      await exchange();
      isFailing = false;
      retries = 0;
    } catch {
      // Missing, refused, silent, full or closed: the overlay says "not saved", and the changes wait.
      disconnect();
      mustRead = true;
      history.compact();
      isFailing = true;
      const delay = RETRY_DELAYS[retries];
      if (delay && isOpen && history.unsaved().length) cancelRetry = later(retry, delay);
    }
    if (!isOpen) disconnect();
    if (wasFailing !== isFailing) statuses.tell();
  }

  function retry(): void {
    retries++;
    sync();
  }

  /** One exchange runs at a time, and all who ask meanwhile share the next. */
  function sync(reading?: Reading): Promise<void> {
    if (reading) mustRead = true;
    if (reading === 'all') depth = reading;
    waiting ??= running.then(run);
    running = waiting;
    return waiting;
  }

  history.onChange(() => history.unsaved().length && sync());

  return {
    sync,
    onStatus: statuses.add,
    load: () => (depth === 'all' ? running : sync('all')),
    reopen: () => isOpen && sync('heads'),
    isSaving: () => !isFailing,
    abort: () => attempt(() => transaction?.abort()),
    open() {
      isOpen = true;
      channel ??= attempt(() => new BroadcastChannel(NAME));
      // A message lists the ids that have changed. After a clear, and from an earlier release, it does not.
      if (channel)
        channel.onmessage = ({ data }) => {
          for (const id of Array.isArray(data) ? data : []) stale.add(id);
          sync(Array.isArray(data) && data.length ? undefined : 'heads');
        };
      sync('heads');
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
