/** What a person does to the history by hand, and what their editor does. */

import type { Config } from '../options/config.js';
import { choose } from '../options/preferences.js';
import { identify } from '../report/identity.js';
import type { Frame, Report } from '../report/types.js';
import { judge, type Rules } from '../stack/blame.js';
import type { History } from './history.js';

/** The report as it would be had `name` been known as library, or as the app's. Its id follows its blame. */
function reblame(report: Report, name: string, library: boolean, rules: Rules): Report {
  const treat = (frames: Frame[]): Frame[] =>
    frames.map((frame) =>
      frame.package === name ? { ...frame, library, wrapper: library && !!frame.wrapper } : frame,
    );
  const causes = report.causes.map((cause) => ({ ...cause, frames: treat(cause.frames) }));
  const next = { ...report, ...judge(treat(report.frames), !!report.complainer, rules), causes };
  return { ...next, id: identify(next) };
}

export interface Edits {
  remove(id: string): void;
  mute(id: string, muted: boolean): void;
  /** Returns the new id of each report whose blame has moved. */
  treat(name: string, library: boolean): Map<string, string>;
  outdate(files: string[]): void;
}

export function createEdits(history: History, config: Config, newOp: () => string): Edits {
  return {
    remove(id) {
      for (const draft of history.drafts) if (draft.rawId === id) history.drafts.delete(draft);
      history.change({ type: 'delete', id });
    },
    mute(id, muted) {
      choose('muted', [id], muted);
      history.change({ type: 'flag', id, flags: { muted } });
    },
    treat(name, library) {
      choose('library', [name], library);
      const moved = new Map<string, string>();
      for (const old of history.settled()) {
        if (![old, ...old.causes].some(({ frames }) => frames.some((frame) => frame.package === name))) continue;
        const report = reblame(old, name, library, config.settings);
        history.change({ type: 'delete', id: old.id });
        history.change({ type: 'count', id: report.id, report, op: newOp(), isMoved: true });
        history.rename(old.id, report.id);
        moved.set(old.id, report.id);
      }
      return moved;
    },
    outdate(files) {
      for (const { id, blame, outdated } of history.settled()) {
        if (blame && !outdated && files.includes(blame.file))
          history.change({ type: 'flag', id, flags: { outdated: true } });
      }
    },
  };
}
