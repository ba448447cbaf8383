/** Hands captures to the rest in batches. Until the rest has loaded, and as the page leaves, they go to the journal. */

import type { Capture } from '../../report/capture.js';
import type { Change } from '../../report/change.js';
import type { Draft } from '../../report/draft.js';
import { guarded } from '../hooks/guard.js';
import { listen, onAbort } from '../hooks/hooks.js';
import { batched, paced } from '../hooks/paced.js';
import { loadId } from '../lead-up/lead-up.js';
import { config } from '../options/in-force.js';
import type { RecordCapture } from '../sources/record.js';
import { pageScripts } from '../sources/scripts.js';
import { createBatcher } from './batch.js';
import { dropJournal, writeJournal } from './journal.js';
import { builtRest, isRestNeeded, needRest, withRest } from './link.js';
import { watchStored } from './stored.js';

const BATCH_DELAY = 10;
/** While the rest is missing and this many drafts wait, further ones are only counted. */
const MAX_WAITING = 10_000;

let waiting: Draft[] = [];
let clears: Change[] = [];
/** Looks out for stored reports, for as long as nothing else has needed the rest. */
let lookout: AbortController | undefined;
let captureListener: ((capture: Capture) => void) | undefined;
let isLeaving = false;
let isLeaveQueued = false;

const batcher = createBatcher((batch) => {
  withRest((rest) => rest.take(batch));
  if (builtRest()) return;
  batch.lost = batch.drafts.splice(MAX_WAITING - waiting.length).length;
  waiting = [...waiting, ...batch.drafts];
});

/** Hands on all that has been captured so far. */
export const closeBatch: () => void = batcher.close;

export function updateJournal(): void {
  const drafts = [...waiting, ...batcher.drafts()];
  writeJournal(loadId(), builtRest()?.unfinished() ?? { changes: clears, drafts, bundles: pageScripts() });
}

/** While the rest is missing the batch stays open, so that repeats go on adding up. */
function send(): void {
  needRest();
  if (builtRest()) closeBatch();
  else updateJournal();
}
const sendSoon = batched(send, BATCH_DELAY);
const sendPaced = paced(send);

function leave(): void {
  isLeaveQueued = false;
  // The log is the one thing that cannot wait for the next page.
  if (builtRest() || config.settings.carpout) closeBatch();
  builtRest()?.leave();
  updateJournal();
}

function lookOut(): void {
  if (isRestNeeded()) return;
  lookout = new AbortController();
  watchStored(lookout.signal, needRest);
}

export const handOver: RecordCapture = (capture, origin = {}) => {
  captureListener?.(capture);
  const markHandled = batcher.add(capture, origin);
  // A render loop logs the same in every frame, which can wait to be counted. Nor is the journal written that often.
  (builtRest() && (origin.thrown || !origin.logged) ? sendSoon : sendPaced)();
  // A capture that comes while the page is leaving has no later chance. This runs once for each of the page's listeners.
  if (isLeaving && !isLeaveQueued) Promise.resolve().then(() => guarded(leave));
  isLeaveQueued = isLeaving;
  return markHandled;
};

export function onCapture(listener: (capture: Capture) => void): void {
  captureListener = listener;
}

/** Has the journal clear the history, should the rest never come. */
export function noteClear(at: number): void {
  closeBatch();
  waiting = [];
  clears = [{ type: 'clear', at }];
}

export function onRestBuilt(): void {
  lookout?.abort();
  waiting = [];
  closeBatch();
  if (isLeaving) leave();
  else dropJournal(loadId());
}

/** Follows the page's leaving and return, until `signal` aborts. */
export function watchLeaving(signal: AbortSignal): void {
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
    dropJournal(loadId());
    builtRest()?.resume();
    lookOut();
  });
  onAbort(signal, () => lookout?.abort());
  lookOut();
}
