/** What a person does to the history by hand, and what their editor does. */

import type { Config } from '../options/config.js';
import { choose } from '../options/preferences.js';
import type { Group } from '../report/group.js';
import { groupOf } from '../report/group.js';
import { identify } from '../report/identity.js';
import type { Frame, Report } from '../report/types.js';
import { judge, type Rules } from '../stack/blame.js';
import { reportsOf } from './changes.js';
import type { History } from './history.js';

/** The report as it would be had `name` been known as library, or as the app's. Its id follows its blame. */
function reblame(report: Report, name: string, library: boolean, rules: Rules): Report {
  const treat = (frames: Frame[]): Frame[] =>
    frames.map((frame) =>
      frame.package === name ? { ...frame, library, wrapper: library && !!frame.wrapper } : frame,
    );
  const causes = report.causes.map((cause) => ({ ...cause, frames: treat(cause.frames) }));
  const next = { ...report, ...judge(treat(report.frames), !!report.complainer, rules), causes };
  return { ...next, id: identify(next), group: groupOf(next) };
}

export interface Edits {
  remove(group: Group): void;
  mute(group: Group, muted: boolean): void;
  /** Returns the new id of each report whose blame has moved. */
  treat(name: string, library: boolean): Map<string, string>;
  /** Marks what blamed one of these files before `time`. */
  outdate(files: string[], time: number): void;
}

export function createEdits(history: History, config: Config, newOp: () => string): Edits {
  return {
    remove({ reports }) {
      for (const { id } of reports) {
        for (const draft of history.drafts.keys()) if (draft.rawId === id) history.drafts.delete(draft);
        history.change({ type: 'delete', id });
      }
    },
    mute({ key, reports }, muted) {
      choose('muted', [key], muted);
      for (const { id } of reports) history.change({ type: 'flag', id, flags: { muted } });
    },
    treat(name, library) {
      choose('library', [name], library);
      const moved = new Map<string, string>();
      for (const old of reportsOf(history.contents())) {
        if (![old, ...old.causes].some(({ frames }) => frames.some((frame) => frame.package === name))) continue;
        const report = reblame(old, name, library, config.settings);
        history.change({ type: 'delete', id: old.id });
        history.change({ type: 'count', id: report.id, report, op: newOp(), isMoved: true });
        history.rename(old.id, report.id);
        moved.set(old.id, report.id);
      }
      return moved;
    },
    outdate(files, time) {
      for (const { id, blame, outdated, lastSeen } of reportsOf(history.contents())) {
        if (blame && !outdated && lastSeen < time && files.includes(blame.file))
          history.change({ type: 'flag', id, flags: { outdated: true } });
      }
    },
  };
}
