/** How the core and the rest meet. The rest is built on first need, and may first have to be fetched. */

import type { Settings } from '../../options/options.js';
import type { Feed } from '../../report/feed.js';
import type { Report, Selection } from '../../report/types.js';
import type { Reporter } from '../contract.js';
import { guarded } from '../hooks/guard.js';
import type { Batch } from './batch.js';
import type { Journal } from './journal.js';

export interface Rest
  extends Pick<Reporter, 'reports' | 'flush' | 'exportReports' | 'importReports' | 'subscribe' | 'show' | 'hide'> {
  history: Feed;
  take(batch: Batch): void;
  /** `time` is that of the user's call, which may have had to wait for the rest. */
  clear(time: number): Promise<void>;
  outdate(files: string[], time: number): void;
  /** For capture() and shortmess(), whose drafts stay out of the history. */
  reportsOf(batches: Batch[], which?: Selection): Promise<Report[]>;
  messageOf(batches: Batch[]): Promise<string>;
  /** Carp is installed, until `signal` aborts. */
  follow(signal: AbortSignal): void;
  reconfigure(before: Settings): void;
  onInput(event: Event): void;
  /** The page is leaving, or has come back from the back/forward cache. */
  leave(): void;
  resume(): void;
  unfinished(): Journal;
}

/** `reporter` has the public functions, for the overlay's buttons. */
export type CreateRest = (reporter: Reporter) => Rest;

/** Calls `onReady` at once if the rest's code is there. If not, it returns a promise that rejects should that not come. */
export type RestSource = (onReady: (create: CreateRest) => void) => Promise<unknown> | undefined;

let rest: Rest | undefined;
let isNeeded = false;
let load: () => ReturnType<RestSource>;
let loading: ReturnType<RestSource>;
const waiting: ((rest: Rest) => void)[] = [];

/** `onBuilt` is called after all the tasks that have waited. */
export function setRestSource(source: RestSource, reporter: Reporter, onBuilt: () => void): void {
  function build(create: CreateRest): void {
    rest = create(reporter);
    for (const task of waiting.splice(0)) guarded(() => whenBuilt(task));
    onBuilt();
  }
  load = () => source((create) => guarded(() => build(create)));
}

export const builtRest = (): Rest | undefined => rest;

export const isRestNeeded = (): boolean => isNeeded;

export function needRest(): void {
  if (isNeeded) return;
  isNeeded = true;
  loading = load();
  // A failure to load is logged by the loader, and rejects each call that waits.
  loading?.catch(() => undefined);
}

/** Runs `task` once the rest is built, in the order of these calls. This does not load the rest. */
export function whenBuilt(task: (rest: Rest) => void): void {
  if (rest) task(rest);
  else waiting.push(task);
}

/** Runs `task` once the rest is built, and starts to load the rest. */
export function withRest(task: (rest: Rest) => void): void {
  whenBuilt(task);
  needRest();
}

/** Gives what `task` gives. Rejects if the rest cannot be loaded. */
export function askRest<T>(task: (rest: Rest) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    withRest((rest) => resolve(task(rest)));
    if (!rest) loading?.catch(reject);
  });
}
