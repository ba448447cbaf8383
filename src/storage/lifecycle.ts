/** Carries unfinished work over to the next page, and steps aside for the back/forward cache. */

import type { History } from '../history/history.js';
import { attempt, guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { later } from '../host/natives.js';
import type { Mapper } from '../maps/mapper.js';
import type { Config } from '../options/config.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { dropJournal, JOURNAL_PREFIX, JOURNAL_STORES, writeJournal } from './journal.js';
import { readJournal } from './records.js';
import type { Storage } from './storage.js';

export interface Lifecycle {
  /** Follows the page until `signal` aborts. `onLeave` is called once all that can be is written down. */
  follow(signal: AbortSignal, onLeave: () => void): void;
  /** Takes up the journals of pages that have gone, and opens storage if that is still to come. */
  wake(): void;
  /** Call after each capture: one that comes while the page is leaving has no later chance. */
  afterCapture(): void;
}

interface Stages {
  config: Config;
  loadId: string;
  mapper: Pick<Mapper, 'bundles' | 'scriptLoaded'>;
  pipeline: Pick<Pipeline, 'close' | 'resume'>;
  history: History;
  storage: Storage;
}

export function createLifecycle({ config, loadId, mapper, pipeline, history, storage }: Stages): Lifecycle {
  /** The first touch of each kind of storage is slow, so a page starts asleep until its own start is over. */
  let phase: 'off' | 'asleep' | 'awake' = 'off';
  /** Set from `pagehide` until the page comes back. */
  let leave: (() => void) | undefined;
  let isLeaveQueued = false;

  /** A damaged journal, or another project's, is left where it is. */
  function replay(key: string, text: string): void {
    const journal = attempt(() => readJournal(text));
    if (!journal || (journal.project && journal.project !== config.settings.project)) return;
    dropJournal(key.slice(JOURNAL_PREFIX.length));
    for (const change of journal.changes) history.change(change);
    for (const url of journal.bundles.reverse()) mapper.scriptLoaded(url);
    pipeline.resume(journal.drafts);
  }

  function wake(): void {
    if (phase === 'off') return;
    const texts = new Map<string, string>();
    for (const name of JOURNAL_STORES) {
      for (const key of attempt(() => Object.keys(window[name])) ?? [])
        if (key.startsWith(JOURNAL_PREFIX) && !key.endsWith(loadId)) texts.set(key, window[name][key]);
    }
    for (const [key, text] of [...texts].sort()) guarded(() => replay(key, text));
    if (phase === 'asleep') storage.open();
    phase = 'awake';
  }

  function writeDown(): void {
    const { settings, scrubber } = config;
    const journal = { changes: history.unsaved(), drafts: [...history.drafts.keys()], bundles: mapper.bundles() };
    writeJournal(loadId, { ...journal, project: settings.project }, scrubber);
  }

  function start(): void {
    // A page that comes back still holds all that it wrote down.
    if (leave) dropJournal(loadId);
    leave = undefined;
    phase = 'asleep';
    later(() => guarded(wake));
  }

  function stop(): void {
    phase = 'off';
    leave = undefined;
    storage.close();
  }

  // Firefox cuts short the scripts of a tab that is closing, so there the journal is kept up to date all along.
  if (globalThis.navigator?.userAgent.includes('Firefox')) history.onChange(writeDown);

  return {
    wake,
    follow(signal, onLeave) {
      listen(window, 'pagehide', signal, () => {
        storage.abort();
        stop();
        leave = () => {
          pipeline.close();
          history.logDrafts();
          writeDown();
          onLeave();
        };
        leave();
      });
      listen(window, 'pageshow', signal, () => leave && start());
      onAbort(signal, stop);
      start();
    },
    afterCapture() {
      if (!leave || isLeaveQueued) return;
      isLeaveQueued = true;
      // Once for each of the page's listeners, however much that logs.
      Promise.resolve().then(() => {
        isLeaveQueued = false;
        guarded(() => leave?.());
      });
    },
  };
}
