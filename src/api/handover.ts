/** Gets each capture to the rest: in batches while that is there, and until then, or as the page leaves, to the journal. */

import type { LeadUp } from '../capture/lead-up/lead-up.js';
import type { RecordCapture } from '../capture/recorder.js';
import { pageScripts } from '../capture/scripts.js';
import { guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { batched } from '../host/natives.js';
import { paced } from '../host/paced.js';
import type { Config } from '../options/config.js';
import { createBatcher } from '../queue/batch.js';
import type { Draft } from '../queue/draft.js';
import { dropJournal, fitDrafts, type Journal, writeJournal } from '../queue/journal.js';
import { watchStored } from '../queue/stored.js';
import type { Change } from '../report/change.js';
import type { Link } from './link.js';

export interface Handover {
  add: RecordCapture;
  /** Hands on all that has been captured so far. */
  close(): void;
  /** Has the journal clear the history, should the rest never come. */
  clear(at: number): void;
  /** Follows the page's leaving and return, until `signal` aborts. */
  follow(signal: AbortSignal): void;
  onBuilt(): void;
  writeJournal(): void;
}

const BATCH_DELAY = 10;
/** While the rest is missing and this many drafts wait, further ones are only counted. */
const MAX_WAITING = 10_000;

export function createHandover(config: Config, { loadId, scene }: LeadUp, link: Link): Handover {
  let waiting: Draft[] = [];
  let clears: Change[] = [];
  /** Looks out for stored reports, for as long as nothing else has needed the rest. */
  let lookout: AbortController | undefined;
  let isLeaving = false;
  let isLeaveQueued = false;

  const batcher = createBatcher(config, scene, (batch) => {
    link.whenBuilt((rest) => rest.take(batch));
    link.need();
    if (link.rest) return;
    batch.lost = batch.drafts.splice(MAX_WAITING - waiting.length).length;
    waiting = [...waiting, ...batch.drafts];
  });

  function write(): void {
    const drafts = [...waiting, ...batcher.drafts()];
    const within = (size: number): Journal => ({
      ...(link.rest?.unfinished(size) ?? { ...fitDrafts(clears, drafts, size), bundles: pageScripts() }),
      project: config.settings.project,
    });
    writeJournal(loadId, within, config.scrubber);
  }

  /** While the rest is missing the batch stays open, so that repeats go on adding up. */
  function send(): void {
    link.need();
    if (link.rest) batcher.close();
    else write();
  }
  const sendSoon = batched(() => guarded(send), BATCH_DELAY);
  const sendPaced = paced(() => guarded(send));

  function leave(): void {
    isLeaveQueued = false;
    // The log is the one thing that cannot wait for the next page.
    if (link.rest || config.settings.carpout) batcher.close();
    link.rest?.leave();
    write();
  }

  function lookOut(): void {
    if (link.isNeeded) return;
    lookout = new AbortController();
    watchStored(lookout.signal, link.need);
  }

  return {
    close: batcher.close,
    writeJournal: write,
    add(capture, origin = {}) {
      const markCaught = batcher.add(capture, origin);
      // A render loop logs the same in every frame, which can wait to be counted. Nor is the journal written that often.
      (link.rest && (origin.thrown || !origin.logged) ? sendSoon : sendPaced)();
      // One that comes while the page is leaving has no later chance. This runs once for each of the page's listeners.
      if (isLeaving && !isLeaveQueued) Promise.resolve().then(() => guarded(leave));
      isLeaveQueued = isLeaving;
      return markCaught;
    },
    clear(at) {
      batcher.close();
      waiting = [];
      clears = [{ type: 'clear', at }];
    },
    onBuilt() {
      lookout?.abort();
      waiting = [];
      batcher.close();
      if (isLeaving) leave();
      else dropJournal(loadId);
    },
    follow(signal) {
      listen(window, 'pagehide', signal, () => {
        isLeaving = true;
        // An open channel would keep the page out of the back/forward cache.
        lookout?.abort();
        leave();
      });
      listen(window, 'pageshow', signal, () => {
        if (!isLeaving) return;
        isLeaving = false;
        // A page that comes back still holds all that it wrote down.
        dropJournal(loadId);
        link.rest?.resume();
        lookOut();
      });
      onAbort(signal, () => lookout?.abort());
      lookOut();
    },
  };
}
