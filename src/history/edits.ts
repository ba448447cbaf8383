/** What a person does to the history by hand. */

import { scene } from '../core/lead-up/lead-up.js';
import type { Group } from '../report/group.js';
import type { Report } from '../report/types.js';
import type { History } from './history.js';
import { choose } from './preferences.js';
import { treat } from './treat.js';

export interface Edits {
  remove(group: Group): void;
  /** Call before the reports are removed. Returns a function that brings them back. */
  backUp(reports: Report[]): () => void;
  mute(group: Group, muted: boolean): void;
  /** `id` is that of the report in which the user made the choice. */
  treat(name: string, library: boolean, id: string): void;
}

export function createEdits(history: History): Edits {
  return {
    remove({ reports }) {
      for (const { id } of reports) {
        for (const draft of history.drafts.keys()) if (draft.rawId === id) history.drafts.delete(draft);
        history.change({ type: 'delete', id });
      }
      history.current.prune();
    },
    backUp(reports) {
      // A pending report has lost its draft by then, and so comes back unmapped.
      const stored = reports.map(
        ({ pending, ...report }) => (!pending && history.get(report.id)) || { ...report, current: false },
      );
      return () => {
        for (const report of stored)
          history.change({ type: 'count', id: report.id, report, op: scene().op, isMoved: true });
        for (const report of reports) if (report.current) history.current.see(report, report.lastSeen);
      };
    },
    mute({ key, reports }, muted) {
      choose('muted', [key], muted);
      for (const { id } of reports) history.change({ type: 'flag', id, flags: { muted } });
    },
    treat: (name, library, id) => treat(name, library, history.get(id)),
  };
}
