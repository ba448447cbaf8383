/** Carries unfinished work over a reload, and steps aside for the back/forward cache. */

import type { History } from '../history/history.js';
import { guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { later } from '../host/natives.js';
import type { Mapper } from '../maps/mapper.js';
import type { Config } from '../options/config.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import { dropJournal, takeJournals, writeJournal } from './journal.js';
import type { Storage } from './storage.js';

export interface Lifecycle {
  /** Follows the page until `signal` aborts. `onLeave` is called once all that can be is written down. */
  follow(signal: AbortSignal, onLeave: () => void): void;
  /** Takes up the journal and storage now, if that is still to come. */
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
  let isAsleep = false;
  /** Set from `pagehide` until the page comes back. */
  let leave: (() => void) | undefined;
  let isLeaveQueued = false;

  function wake(): void {
    if (!isAsleep) return;
    isAsleep = false;
    for (const { changes, drafts, bundles } of takeJournals(config.settings.project)) {
      for (const change of changes) guarded(() => history.change(change));
      for (const url of bundles.reverse()) mapper.scriptLoaded(url);
      guarded(() => pipeline.resume(drafts));
    }
    storage.open();
  }

  /** The first touch of each kind of storage is slow, so all wait until the page's own start is over. */
  function wakeSoon(): void {
    isAsleep = true;
    later(() => guarded(wake));
  }

  function writeDown(): void {
    pipeline.close();
    history.hurry();
    const journal = { changes: history.unsaved(), drafts: [...history.drafts], bundles: mapper.bundles() };
    writeJournal(loadId, { ...journal, project: config.settings.project }, config.scrubber);
  }

  return {
    wake,
    follow(signal, onLeave) {
      listen(window, 'pagehide', signal, () => {
        isAsleep = false;
        leave = () => {
          writeDown();
          onLeave();
        };
        leave();
        storage.abort();
        storage.close();
      });
      listen(window, 'pageshow', signal, () => {
        if (!leave) return;
        leave = undefined;
        // This page still holds all that it wrote down.
        dropJournal(loadId);
        wakeSoon();
      });
      onAbort(signal, () => {
        isAsleep = false;
        leave = undefined;
        storage.close();
      });
      wakeSoon();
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
