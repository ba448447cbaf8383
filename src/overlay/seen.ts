/** Whether anybody has had the chance to see a report. After a crash and a redirect, nobody has. */

import { prefer, preferences } from '../history/preferences.js';
import { later, now } from '../platform/natives.js';
import type { Group } from '../report/group.js';
import type { Report } from '../report/types.js';

/** How long a report must have been on the screen. */
const GLANCE = 400;

const newer = (time: number, { muted, firstSeen }: Report): number => (muted ? time : Math.max(time, firstSeen));

const newestOf = (groups: Group[]): number => groups.reduce((time, { reports }) => reports.reduce(newer, time), 0);

export function hasUnseenEarlier(groups: Group[]): boolean {
  return newestOf(groups.filter(({ lead }) => !lead.current)) > preferences().seenUntil;
}

/** Call after each draw. The badge shows what is current, and the open panel all. `onSeen` draws again. */
export function noteSeen(groups: Group[], isOpen: boolean, onSeen: () => void): void {
  const newest = Math.min(newestOf(groups), now());
  if (newest <= preferences().seenUntil || (!isOpen && hasUnseenEarlier(groups))) return;
  later(() => {
    if (document.hidden || newest <= preferences().seenUntil) return;
    prefer({ seenUntil: newest });
    onSeen();
  }, GLANCE);
}
