/** How the core and the rest meet. The rest is built on first need, and may first have to be fetched. */

import type { Reporter } from '../host/contract.js';
import { guarded } from '../host/guard.js';
import type { Config } from '../options/config.js';
import type { Settings } from '../options/options.js';
import type { Batch } from '../queue/draft.js';
import type { Journal } from '../queue/journal.js';
import type { Report, Selection } from '../report/types.js';

export interface Core {
  config: Config;
  /** The public functions, for the overlay's buttons. */
  reporter: Reporter;
  loadId: string;
  newOp(): string;
  /** Hands the rest all that has been captured so far. */
  closeBatch(): void;
  writeJournal(): void;
}

export interface Rest
  extends Required<
    Pick<Reporter, 'reports' | 'flush' | 'exportReports' | 'importReports' | 'subscribe' | 'show' | 'hide'>
  > {
  /** For the Vite plugin's client. */
  history: object;
  take(batch: Batch): void;
  /** The times are those of the calls, which may have had to wait. */
  clear(time: number): Promise<void>;
  outdate(files: string[], time: number): void;
  /** These two keep the drafts out of the history. */
  reportsOf(batches: Batch[], which?: Selection): Promise<Report[]>;
  messageOf(batches: Batch[]): Promise<string>;
  /** Carp is installed, until `signal` aborts. */
  follow(signal: AbortSignal): void;
  reconfigure(before: Settings): void;
  onInput(event: Event): void;
  /** The page is leaving, or has come back from the back/forward cache. */
  leave(): void;
  resume(): void;
  unfinished(size: number): Journal;
}

export type CreateRest = (core: Core) => Rest;

/** Calls `onReady` at once if the rest's code is there. If not, it returns a promise that rejects should that not come. */
export type RestSource = (onReady: (create: CreateRest) => void) => Promise<unknown> | undefined;

export interface Link {
  /** Set once it is built. */
  rest?: Rest;
  isNeeded?: boolean;
  need(): void;
  /** Runs `task` once the rest is built, in the order of these calls. It is no reason to build it. */
  whenBuilt(task: (rest: Rest) => void): void;
  /** Needs the rest, and gives what `task` gives. Rejects if the rest cannot be loaded. */
  call<T>(task: (rest: Rest) => Promise<T>): Promise<T>;
}

/** `onBuilt` is called after all the tasks that have waited. */
export function createLink(source: RestSource, core: () => Core, onBuilt: () => void): Link {
  const waiting: ((rest: Rest) => void)[] = [];
  let loading: Promise<unknown> | undefined;

  function build(create: CreateRest): void {
    const rest = create(core());
    link.rest = rest;
    for (const task of waiting.splice(0)) guarded(() => task(rest));
    onBuilt();
  }

  const link: Link = {
    need() {
      if (link.isNeeded) return;
      link.isNeeded = true;
      loading = source((create) => guarded(() => build(create)));
      // Its failure is told to the console, and to each call that waits.
      loading?.catch(() => undefined);
    },
    whenBuilt: (task) => void (link.rest ? task(link.rest) : waiting.push(task)),
    call: (task) =>
      new Promise((resolve, reject) => {
        link.whenBuilt((rest) => resolve(task(rest)));
        link.need();
        if (!link.rest) loading?.catch(reject);
      }),
  };
  return link;
}
