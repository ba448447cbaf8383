/** The actions that take reports out of the list, each of which can be undone. */
import { config } from '../core/options/in-force.js';
import { plural } from '../report/describe.js';
import { type Group, groupsOf } from '../report/group.js';
import { selecting } from './listing.js';
import { undismiss } from './opening.js';
import type { View } from './state.js';

const MAX_UNDOS = 50;

/** `action` returns the way to take it back. */
function undoable({ state, update }: View, done: string, action: () => () => void): void {
  const { selected, undos } = state;
  state.isPinned = true;
  const takeBack = action();
  const run = (): void => {
    takeBack();
    update({ ...selecting(selected), undos: state.undos.slice(0, -1), notice: 'Undone.' });
  };
  update({ notice: done, undos: [...undos, { done, run }].slice(-MAX_UNDOS) });
}

export function mute(view: View, group: Group, muted: boolean): void {
  undoable(view, muted ? 'Muted. The muted filter shows it again.' : 'Unmuted.', () => {
    view.model.mute(group, muted);
    return () => view.model.mute(group, !muted);
  });
}

export function remove(view: View, group: Group): void {
  undoable(view, 'Deleted.', () => {
    const restore = view.model.backUp(group.reports);
    view.model.remove(group);
    undismiss(group);
    return restore;
  });
}

export async function clear(view: View): Promise<void> {
  const { model } = view;
  const { history, storage } = model;
  // What has not been read could not be brought back.
  if (storage.isAwaited()) await storage.sync();
  const reports = history.list(config.settings.maxReports);
  if (!reports.length) return;
  undoable(view, `Cleared ${plural(groupsOf(reports).length, 'report')}.`, () => {
    const restore = model.backUp(reports);
    model.clear();
    return restore;
  });
}
