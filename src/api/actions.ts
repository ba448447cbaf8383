/** What the API and the overlay's buttons do to the history. */

import { writerFor } from '../export/formats.js';
import { fromJson } from '../export/json.js';
import { reblame } from '../history/reblame.js';
import { within } from '../host/natives.js';
import { choose, prefer } from '../options/preferences.js';
import { scrubDeep } from '../redact/deep.js';
import type { Format, Report } from '../report/types.js';
import type { Core } from './core.js';

export interface Actions {
  reports(): Promise<Report[]>;
  flush(): Promise<void>;
  clear(): Promise<void>;
  exportReports(format: Format, id?: string): Promise<string>;
  importReports(file: string | Blob): Promise<number>;
  remove(id: string): void;
  mute(id: string, muted: boolean): void;
  /** Returns the new id of each report whose blame has moved. */
  treat(name: string, library: boolean): Map<string, string>;
  outdate(files: string[]): void;
}

/** Just under the five seconds that reports() promises. */
const MAP_WAIT = 4_700;

export function createActions(core: Core): Actions {
  const { history, storage, pipeline, announcer, scene } = core;

  async function reports(): Promise<Report[]> {
    core.wake?.();
    await within(MAP_WAIT, Promise.all([pipeline.idle(), storage.sync(true)]));
    return structuredClone(core.list());
  }

  return {
    reports,
    async flush() {
      core.wake?.();
      await pipeline.idle();
      await Promise.all([storage.sync(), announcer.flushLog()]);
      core.viewer?.refresh();
    },
    clear() {
      core.wake?.();
      pipeline.close();
      pipeline.discard(pipeline.pending());
      history.clear();
      prefer({ dismissed: {} });
      core.viewer?.refresh();
      return storage.sync();
    },
    async exportReports(format, id) {
      const { write } = writerFor(format);
      const chosen = (await reports()).filter((report) => id === undefined || report.id === id);
      if (id !== undefined && !chosen.length) throw new RangeError(`Carp: no report has the id "${id}".`);
      return write(chosen, core.settings);
    },
    async importReports(file) {
      const imported = scrubDeep(await fromJson(file), core.scrubber);
      // One that was exported before its maps came will never be mapped here.
      for (const { pending: _never, ...report } of imported) history.change({ type: 'import', id: report.id, report });
      await storage.sync();
      core.viewer?.refresh();
      return imported.length;
    },
    remove(id) {
      pipeline.discard(pipeline.pending().filter((draft) => draft.rawId === id));
      history.change({ type: 'delete', id });
    },
    mute(id, muted) {
      choose('muted', [id], muted);
      history.change({ type: 'flag', id, flags: { muted } });
    },
    treat(name, library) {
      choose('library', [name], library);
      const moved = new Map<string, string>();
      for (const old of history.list()) {
        if (![old, ...old.causes].some(({ frames }) => frames.some((frame) => frame.package === name))) continue;
        const report = reblame(old, name, library, core.settings);
        history.change({ type: 'delete', id: old.id });
        history.change({ type: 'count', id: report.id, report, op: scene.next().op, isMoved: true });
        announcer.rename(old.id, report.id);
        moved.set(old.id, report.id);
      }
      return moved;
    },
    outdate(files) {
      for (const { id, blame, outdated } of history.list()) {
        if (blame && !outdated && files.includes(blame.file))
          history.change({ type: 'flag', id, flags: { outdated: true } });
      }
    },
  };
}
