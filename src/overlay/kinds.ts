/** What the overlay counts and filters by: a report's level, but with the caught ones apart from the errors. */
import type { Group } from '../report/group.js';
import { LEVELS } from '../report/levels.js';
import type { Level, Report } from '../report/types.js';

export type Kind = Level | 'caught';

/** Most severe first. */
export const KINDS: Kind[] = [...LEVELS, 'caught'];

export const kindOf = ({ caught, level }: Report): Kind => (caught ? 'caught' : level);

/** How many of `groups` are of that kind and not muted. */
export function countOf(groups: Group[], kind: Kind): number {
  return groups.filter(({ lead }) => kindOf(lead) === kind && !lead.muted).length;
}
