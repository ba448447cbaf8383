/** The public functions that read or fill the history. Each waits for what is still on its way. */

import { config } from '../core/options/in-force.js';
import type { Rest } from '../core/queue/link.js';
import { writerFor } from '../export/formats.js';
import { fromJson } from '../export/import.js';
import { within } from '../platform/within.js';
import { scrubReport } from '../redact/code.js';
import { isSelected } from '../report/selection.js';
import type { Report, Selection } from '../report/types.js';
import type { Callbacks } from './callbacks.js';
import type { History } from './history.js';
import { addImported } from './imports.js';
import type { Pipeline } from './mapping/pipeline.js';
import { prefer } from './preferences.js';
import type { Storage } from './storage/storage.js';

export type Actions = Pick<Rest, 'reports' | 'flush' | 'clear' | 'exportReports' | 'importReports'>;

interface Stages {
  pipeline: Pick<Pipeline, 'idle'>;
  history: History;
  sync: Storage['sync'];
  /** Replays the journals of tabs that have closed since. */
  replay(): void;
  flushLog: Callbacks['flushLog'];
}

/** Just under the five seconds that reports() promises. */
const MAP_WAIT = 4_700;

export function createActions({ pipeline, history, sync, replay, flushLog }: Stages): Actions {
  async function reports(which?: Selection): Promise<Report[]> {
    replay();
    await within(MAP_WAIT, Promise.all([pipeline.idle(), sync(true)]));
    return structuredClone(history.list(config.settings.maxReports).filter((report) => isSelected(report, which)));
  }

  return {
    reports,
    async flush() {
      replay();
      await pipeline.idle();
      await Promise.all([sync(), flushLog()]);
      history.tellChange();
    },
    clear(time) {
      replay();
      history.clear(time);
      prefer({ dismissed: {} });
      history.tellChange();
      return sync();
    },
    async exportReports(format, id) {
      const { write } = writerFor(format);
      const chosen = (await reports({ caught: true })).filter((report) => id === undefined || report.id === id);
      if (id !== undefined && !chosen.length) throw new RangeError(`Carp: no report has the id "${id}".`);
      return write(chosen, config.settings);
    },
    async importReports(file) {
      const imported = (await fromJson(file)).map((report) => scrubReport(report, config.scrubber));
      await sync();
      addImported(history, imported, config.settings.maxReports);
      await sync();
      history.tellChange();
      return imported.length;
    },
  };
}
