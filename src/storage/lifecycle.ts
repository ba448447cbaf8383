/** Carries unfinished work over a reload, and steps aside for the back/forward cache. */

import type { Core } from '../api/core.js';
import { guarded } from '../host/guard.js';
import { listen, onAbort } from '../host/hooks.js';
import { later } from '../host/natives.js';
import { dropJournal, takeJournals, writeJournal } from './journal.js';

/** Of those still waiting for a map, this many go raw to `carpout` and subscribers as the page leaves. */
const MAX_TOLD_RAW = 100;

/** Returns a function to call after each occurrence: one that comes while the page is leaving has no later chance. */
export function followLifecycle(core: Core, signal: AbortSignal): () => void {
  const { history, storage, pipeline, mapper, announcer, scene } = core;
  let isLeaving = false;

  function resume(): void {
    if (!core.wake || signal.aborted) return;
    core.wake = undefined;
    for (const { changes, drafts, bundles } of takeJournals()) {
      for (const change of changes) guarded(() => history.change(change));
      for (const url of bundles.reverse()) mapper.scriptLoaded(url);
      guarded(() => pipeline.resume(drafts));
    }
    storage.open();
    storage.sync(true);
  }

  /** The first touch of each kind of storage is slow, so all wait until the page's own start is over. */
  function resumeSoon(): void {
    core.wake = resume;
    later(() => guarded(resume));
  }

  function leave(): void {
    pipeline.close();
    const drafts = pipeline.pending();
    for (const draft of drafts.slice(0, MAX_TOLD_RAW)) {
      if (!draft.raw || draft.isLogged) continue;
      draft.isLogged = true;
      announcer.log(draft.raw());
      announcer.pending(draft.raw());
    }
    writeJournal(scene.loadId, { changes: history.unsaved(), drafts, bundles: mapper.bundles() }, core.scrubber);
    announcer.flushLog(true);
  }

  listen(window, 'beforeunload', signal, core.requests.navigating);
  listen(window, 'pagehide', signal, () => {
    isLeaving = true;
    core.wake = undefined;
    leave();
    storage.abort();
    storage.close();
  });
  listen(window, 'pageshow', signal, () => {
    if (!isLeaving) return;
    isLeaving = false;
    // This page still holds all that it wrote down.
    dropJournal(scene.loadId);
    resumeSoon();
  });
  listen(document, 'load', signal, ({ target }) => {
    if (target instanceof HTMLScriptElement && target.src) mapper.scriptLoaded(target.src);
  });
  core.requests.followUpdates(signal, mapper.scriptLoaded);
  onAbort(signal, storage.close);
  resumeSoon();

  let isQueued = false;
  return () => {
    if (!isLeaving || isQueued) return;
    isQueued = true;
    // Once for each of the page's listeners, however much that logs.
    Promise.resolve().then(() => {
      isQueued = false;
      guarded(leave);
    });
  };
}
