/** Which groups the list shows, and which of them is selected. */
import type { Group } from '../report/group.js';
import { KINDS, kindOf } from './kinds.js';
import { isFound, wordsOf } from './search.js';
import type { State, View } from './state.js';

export interface Listing {
  /** The groups that match the search, whatever the other filters say. */
  found: Group[];
  current: Group[];
  earlier: Group[];
  shown: Group | undefined;
}

/** What follows a report this closely is most likely its consequence. */
const SAME_INCIDENT = 1_000;

/** The change of state that shows this report. */
export const selecting = (id?: string): Partial<State> => ({ selected: id, variant: undefined, frame: undefined });

export const isNew = ({ lead, lastSeen }: Group, since: number): boolean =>
  lead.current && !lead.muted && lastSeen > since;

/** A group is led by a variant that matches. */
function searched(groups: Group[], words: string[]): Group[] {
  if (!words.length) return groups;
  return groups.flatMap((group) => {
    const lead = [group.lead, ...group.reports].find((report) => isFound(report, words));
    return lead ? { ...group, lead } : [];
  });
}

/** A lesser fault does not take the place of a graver one by repeating, or by coming in its wake. */
function displaces(next: Group, shown: Group, since: number): boolean {
  const rank = ({ lead }: Group): number => KINDS.indexOf(kindOf(lead));
  const isFirst = next.reports.every(({ firstSeen }) => firstSeen > since);
  return (
    !shown.lead.current || rank(next) <= rank(shown) || (isFirst && next.lastSeen > shown.lastSeen + SAME_INCIDENT)
  );
}

/** Also moves the selection: to what has just happened, unless the user is reading, or on from a group that has left. */
export function listing({ groups, state, isReading }: View): Listing {
  const found = searched(groups, wordsOf(state.search));
  const listed = found.filter(
    ({ lead }) => (state.showsMuted || !lead.muted) && !state.hiddenKinds.includes(kindOf(lead)),
  );
  const current = listed.filter(({ lead }) => lead.current);
  const earlier = listed.filter(({ lead }) => !lead.current);

  const holding = (id?: string): Group | undefined =>
    listed.find(({ reports }) => reports.some((report) => report.id === id));
  const picked = holding(state.selected);
  const since = state.drawnUntil;
  const news =
    picked && !isReading ? current.find((group) => isNew(group, since) && displaces(group, picked, since)) : undefined;
  const shown = news ?? picked ?? holding(state.neighbour) ?? current[0] ?? earlier[0];
  if (shown !== picked) Object.assign(state, selecting(shown?.lead.id), news && { notice: '' });
  // A newer variant does not replace the one that is being read, unless a search has found it.
  if (!isReading || state.search) state.selected = shown?.lead.id;

  const part = shown?.lead.current ? current : earlier;
  const index = part.indexOf(shown as Group);
  state.neighbour = (part[index + 1] ?? part[index - 1])?.lead.id;
  state.drawnUntil = groups[0]?.lead.current ? groups[0].lastSeen : since;
  return { found, current, earlier, shown };
}
