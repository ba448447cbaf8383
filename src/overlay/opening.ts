/** When the panel opens by itself, when it closes again, and what the user has put away. */

import { config } from '../core/options/in-force.js';
import { choose, preferences } from '../history/preferences.js';
import { chosen } from '../options/matches.js';
import type { Arrival } from '../report/feed.js';
import type { Group } from '../report/group.js';
import { identify } from '../report/identity.js';
import type { Report } from '../report/types.js';
import { selecting } from './listing.js';
import { expectsRivalScreen } from './rivals.js';
import { groupsToShow, type Model, type State } from './state.js';

export interface Opening {
  /** Returns whether the report is news, for a screen reader. */
  arrive(arrival: Arrival, isReading: boolean): boolean;
  /** A hot update has outdated this report. */
  outdate(report: Report): void;
  /** The user collapses the panel: its fatals are not to open it again. */
  dismiss(): void;
  /** A fatal that is not among these has been removed, and opens the panel again if it comes back. */
  keepOnly(groups: Group[]): void;
}

const MAX_OPENED = 1_000;

/** The last is its id without the blame, which is all that is sure of a pending report. */
const keysOf = (report: Report): string[] => [report.id, report.group, identify({ ...report, blame: null })];

export const undismiss = ({ reports }: Group): void => choose('dismissed', reports.flatMap(keysOf));

export function createOpening(model: Model, state: State): Opening {
  /** The groups of the fatals that the panel has opened on, or while they are pending their ids. */
  const opened = new Set<string>();
  const fatals = (): Report[] => groupsToShow(model).flatMap(({ lead }) => (lead.level === 'fatal' ? lead : []));

  function isPutAway(report: Report): boolean {
    const { dismissed } = preferences();
    const keys = report.pending ? keysOf(report) : [report.id, report.group];
    return report.muted || !!report.handled || keys.some((key) => chosen(dismissed, key));
  }

  return {
    keepOnly(groups) {
      const kept = new Set(groups.flatMap(({ key, reports }) => [key, ...reports.map(({ id }) => id)]));
      for (const key of opened) if (!kept.has(key)) opened.delete(key);
    },
    dismiss: () => choose('dismissed', fatals().flatMap(keysOf), true),
    outdate(report) {
      opened.delete(report.group);
      if (state.isUnasked && !fatals().some((lead) => lead.current && !lead.muted && !lead.handled))
        state.isOpen = false;
    },
    arrive({ report, replaces = '' }, isReading) {
      const { id, level, group, pending } = report;
      const wasSelected = state.selected === replaces;
      if (wasSelected) Object.assign(state, { selected: id, frame: undefined });
      if (level === 'warning' || report.caught || !config.settings.overlay) return false;
      if (chosen(preferences().dismissed, replaces)) {
        choose('dismissed', [replaces]);
        choose('dismissed', [id, group], true);
      }
      const wasOpened = opened.delete(replaces);
      if (isPutAway(report) || !report.current) {
        // Only its map could tell that this one is muted, or was put away.
        if (wasSelected && wasOpened && state.isUnasked && !opened.size) state.isOpen = false;
        return false;
      }
      const key = pending ? id : group;
      if (level !== 'fatal' || opened.has(key)) return true;
      if (opened.size > MAX_OPENED) opened.clear();
      opened.add(key);
      // Someone who is reading in the panel is not torn away.
      if (wasOpened || isReading || !config.settings.fatalsToBrowser || expectsRivalScreen()) return true;
      state.isUnasked ||= !state.isOpen;
      Object.assign(state, { isOpen: true, ...selecting(id), notice: '', search: '', hiddenKinds: [] });
      return true;
    },
  };
}
