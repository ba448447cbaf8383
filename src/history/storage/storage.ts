/** Mirrors the history to IndexedDB, and hears other tabs. The page works on from memory whenever this fails. */
import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { config } from '../../core/options/in-force.js';
import { STORE_NAME } from '../../core/queue/stored.js';
import { attempt } from '../../platform/attempt.js';
import { later } from '../../platform/natives.js';
import { within } from '../../platform/within.js';
import { emptyContents } from '../changes.js';
import type { History } from '../history.js';
import { createListeners, type Listeners } from '../listeners.js';
import { transact } from './transaction.js';

export interface Storage {
  /** False from a failed attempt until the next good one. */
  isSaving(): boolean;
  /** Told when `isSaving` changes. */
  onStatus: Listeners<void>['add'];
  /** Saves what is unsaved, and takes in what other tabs have changed or, with `readsAll`, every record. Never rejects. */
  sync(readsAll?: boolean): Promise<void>;
  /** Whether the records have been read. Until then, stored reports are missing from the history. */
  isLoaded(): boolean;
  /** The first reading has neither succeeded nor failed. */
  isAwaited(): boolean;
  /** Reads the records, and starts to hear other tabs and to retry after failures. */
  open(): void;
  /** Reads again, for another project. */
  reopen(): void;
  /** An open database or channel would keep the page out of the back/forward cache. */
  close(): void;
  /** Gives up the write in progress. In a frozen page it would hold up the next page's, and have this one evicted. */
  abort(): void;
}

const OPEN_TIMEOUT = 2_000;
const WRITE_TIMEOUT = 10_000;
/** After the last of these delays, the next report or flush() tries again. An idle page keeps no timer. */
const RETRY_DELAYS = [250, 1_000, 2_000, 4_000, 8_000, 16_000];
/** Much of a storm is evicted by the rest of it, so saving waits for its end, or for this many changes. */
const STORM_DRAFTS = 100;
const MAX_UNSAVED = 10_000;

const openStore = (): UseStore => createStore(STORE_NAME, 'reports');

export function createStorage(history: History): Storage {
  const statuses = createListeners();
  let store = openStore();
  let transaction: IDBTransaction | undefined;
  let channel: BroadcastChannel | undefined;
  let isOpen = false;
  let isSaving = true;
  let isLoaded = false;
  let isAwaited = true;
  let retries = 0;
  /** The database as this page last saw it, and whether it must read all of it again. */
  const stored = emptyContents();
  let mustRead = true;
  /** The ids that other tabs have changed since. */
  let stale: Set<string> | undefined;
  let cancelRetry: (() => void) | undefined;
  let running: Promise<void> = Promise.resolve();
  let waiting: Promise<void> | undefined;

  const abort = (): void => attempt(() => transaction?.abort());

  function disconnect(): void {
    transaction?.db.close();
    transaction = undefined;
    store = openStore();
  }

  async function exchange(table: IDBObjectStore): Promise<void> {
    transaction = table.transaction;
    transaction.db.onversionchange = disconnect;
    const changes = history.unsaved();
    const readsAll = mustRead || changes.some(({ type }) => type === 'clear');
    const ids = readsAll
      ? undefined
      : new Set([...(stale ?? []), ...changes.flatMap((change) => ('id' in change ? change.id : []))]);
    mustRead = false;
    stale = undefined;
    const work = transact(table, stored, { project: config.settings.project, changes, ids });
    const [changed] = await Promise.all([work, promisifyRequest(transaction)]);
    isLoaded = true;
    history.saved(changes, stored);
    if (changes.length) channel?.postMessage(changed);
  }

  /** Resolves to whether the database has answered in time. */
  async function tryExchange(): Promise<boolean> {
    const mine = store;
    let work: Promise<unknown> | undefined;
    let isDone = false;
    const opening = mine('readwrite', (table) => {
      // An attempt may be given up before the database answers.
      if (store !== mine) return table.transaction.db.close();
      work = exchange(table).then(() => {
        isDone = true;
      });
    });
    await within(isSaving ? OPEN_TIMEOUT : OPEN_TIMEOUT / 4, opening);
    if (work) await within(WRITE_TIMEOUT, work);
    return isDone;
  }

  async function run(): Promise<void> {
    waiting = undefined;
    if (!mustRead && !stale && !history.unsaved().length) return;
    cancelRetry?.();
    const wasSaving = isSaving;
    isSaving = await tryExchange().catch(() => false);
    isAwaited = false;
    if (isSaving) retries = 0;
    else {
      // Missing, refused, silent, full or closed: the overlay says "not saved", and the changes wait.
      abort();
      mustRead = true;
      history.compact();
      const delay = RETRY_DELAYS[retries];
      if (delay && isOpen && history.unsaved().length) cancelRetry = later(retry, delay);
    }
    if (!isSaving || !isOpen) disconnect();
    if (isSaving !== wasSaving) statuses.tell();
  }

  function retry(): void {
    retries++;
    sync();
  }

  /** One exchange runs at a time, and all who ask meanwhile share the next. */
  function sync(readsAll = false): Promise<void> {
    mustRead ||= readsAll;
    waiting ??= running.then(run);
    running = waiting;
    return waiting;
  }

  /** Another tab has changed the reports with these ids. With none, it has changed the totals. */
  function onChanged({ data }: MessageEvent<string[]>): void {
    stale = new Set([...(stale ?? []), ...Array.from(data)]);
    sync();
  }

  history.onChange(() => {
    const { length } = history.unsaved();
    if (length > (history.drafts.size > STORM_DRAFTS ? MAX_UNSAVED : 0)) sync();
  });

  return {
    sync,
    abort,
    isLoaded: () => isLoaded,
    isAwaited: () => isAwaited,
    isSaving: () => isSaving,
    onStatus: statuses.add,
    reopen: () => isOpen && sync(true),
    open() {
      isOpen = true;
      channel ??= attempt(() => new BroadcastChannel(STORE_NAME));
      if (channel) channel.onmessage = onChanged;
      sync(true);
    },
    close() {
      isOpen = false;
      cancelRetry?.();
      channel?.close();
      channel = undefined;
      if (transaction) disconnect();
    },
  };
}
