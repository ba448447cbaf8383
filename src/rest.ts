/** The rest: joins the stages that follow the core's, in the order in which a report passes them. */

import type { Reporter } from './core/contract.js';
import { onAbort } from './core/hooks/hooks.js';
import { config } from './core/options/in-force.js';
import type { Batch } from './core/queue/batch.js';
import { closeBatch, updateJournal } from './core/queue/handover.js';
import type { Rest } from './core/queue/link.js';
import { createActions } from './history/actions.js';
import { createCallbacks } from './history/callbacks.js';
import { createEdits } from './history/edits.js';
import { createHistory } from './history/history.js';
import { watchHotUpdates } from './history/hot-updates.js';
import { createPageMapper } from './history/mapping/page-mapper.js';
import { createPipeline } from './history/mapping/pipeline.js';
import { replayJournals } from './history/storage/replay.js';
import { createStorage } from './history/storage/storage.js';
import { createOverlay, type Overlay } from './overlay/overlay.js';
import { messageText } from './report/message.js';
import { isSelected } from './report/selection.js';
import type { Report, Selection } from './report/types.js';

export function createRest(reporter: Reporter): Rest {
  // The pipeline maps and blames. The history keeps the result.
  const mapper = createPageMapper();
  const history = createHistory(() => config.settings.maxReports);
  const pipeline = createPipeline(mapper, history);

  // Storage, the user's callbacks and the overlay each follow the history.
  const storage = createStorage(history);
  const { subscribe, flushLog } = createCallbacks(history);
  const edits = createEdits(history);
  let overlay: Overlay | undefined;

  const replay = (): void => overlay && replayJournals({ mapper, pipeline, history });

  function resume(): void {
    replay();
    storage.open();
  }

  async function reportsOf(batches: Batch[], which?: Selection): Promise<Report[]> {
    const found = createHistory(() => Infinity);
    const aside = createPipeline(mapper, found);
    for (const batch of batches) aside.take(batch);
    await aside.idle();
    return structuredClone(found.list(0).filter((report) => isSelected(report, which)));
  }

  // Firefox cuts short the scripts of a tab that is closing, so there the journal is kept up to date all along.
  if (globalThis.navigator?.userAgent.includes('Firefox')) history.onChange(updateJournal);

  return {
    ...createActions({ pipeline, history, sync: storage.sync, replay, flushLog }),
    subscribe,
    resume,
    reportsOf,
    history,
    show: () => overlay?.toggle(true, true),
    hide: () => overlay?.toggle(false),
    onInput: (event) => overlay?.onInput(event),
    unfinished: () => ({ changes: history.unsaved(), drafts: [...history.drafts.keys()], bundles: mapper.bundles() }),
    take(batch) {
      if (batch.lost) history.change({ type: 'lose', count: batch.lost });
      pipeline.take(batch);
    },
    async messageOf(batches) {
      const [report] = await reportsOf(batches);
      return report ? messageText(report, !!report.backtrace) : '';
    },
    outdate: (modules, time) => history.hotUpdate({ modules, time }),
    follow(signal) {
      overlay = createOverlay({ ...reporter, ...edits, history, storage }, signal);
      mapper.follow(signal);
      watchHotUpdates(signal, (update) => {
        // What waits must be mapped as the code that it came from.
        closeBatch();
        history.hotUpdate(update);
      });
      onAbort(signal, () => {
        overlay = undefined;
        storage.close();
      });
      resume();
    },
    reconfigure(before) {
      if (overlay && config.settings.maxReports < before.maxReports) history.trim();
      if (config.settings.project !== before.project) storage.reopen();
      overlay?.refresh();
    },
    leave() {
      storage.abort();
      storage.close();
      history.logDrafts();
      flushLog(true);
    },
  };
}
