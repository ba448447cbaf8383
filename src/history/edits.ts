/** What a person does to the history by hand. */

import { scene } from '../core/lead-up/lead-up.js';
import { config } from '../core/options/in-force.js';
import type { Part } from '../report/change.js';
import type { Group } from '../report/group.js';
import type { Report } from '../report/types.js';
import type { History } from './history.js';
import { partsOf } from './merge.js';
import { choose } from './preferences.js';
import { type Move, moveMutes, movesOf } from './treat.js';

export interface Edits {
  remove(group: Group): void;
  /** Call before these are removed. Returns a function that brings them back. */
  backUp(reports: Report[]): () => void;
  mute(group: Group, muted: boolean): void;
  treat(name: string, library: boolean): Move[];
}

export function createEdits(history: History): Edits {
  function add({ report, isMixed }: Part): void {
    history.change({ type: 'count', id: report.id, report, isMixed, op: scene().op, isMoved: true });
  }

  return {
    remove({ reports }) {
      for (const { id } of reports) {
        for (const draft of history.drafts.keys()) if (draft.rawId === id) history.drafts.delete(draft);
        history.change({ type: 'delete', id });
      }
      history.current.prune();
    },
    backUp(reports) {
      const { entries } = history.contents();
      // One that is pending has lost its draft by then, and so comes back unmapped.
      const parts = reports.flatMap(({ pending, ...report }) =>
        partsOf((!pending && entries.get(report.id)) || { report: { ...report, current: false } }),
      );
      return () => {
        parts.forEach(add);
        for (const report of reports) if (report.current) history.current.see(report, report.lastSeen);
      };
    },
    mute({ key, reports }, muted) {
      choose('muted', [key], muted);
      for (const { id } of reports) history.change({ type: 'flag', id, flags: { muted } });
    },
    treat(name, library) {
      choose('library', [name], library);
      const moves = movesOf([...history.contents().entries.values()], name, library, config.settings);
      moveMutes(moves);
      // All go first, since one report's new id may be another's old one.
      for (const { from } of moves) history.change({ type: 'delete', id: from.id });
      moves.forEach(add);
      // A report may be current by one caller, and hold another's occurrences of an earlier load.
      for (const { from, report } of moves)
        if (report.lastSeen >= Math.min(from.lastSeen, performance.timeOrigin)) history.rename(from.id, report.id);
      history.current.prune();
      return moves;
    },
  };
}
