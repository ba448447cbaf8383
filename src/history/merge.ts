/** Adding occurrences up. */
import { place } from '../report/describe.js';
import { worse } from '../report/levels.js';
import { oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';

const hasArguments = ({ frames }: Report): boolean => frames.some(({ args }) => args !== undefined);
const callsOf = ({ group, frames }: Report): string => group + frames.map(place);

/** In a loop only the first calls have their arguments noted. The later ones must not erase those. */
function withKnownArguments(latest: Report, other: Report): Report {
  const isPoorer = hasArguments(other) && !hasArguments(latest) && callsOf(other) === callsOf(latest);
  return isPoorer ? { ...latest, frames: other.frames, blame: other.blame } : latest;
}

/** The later of the two gives the details, and the earlier its place in the order. */
export function merge(known: Report | undefined, added: Report, isImport?: boolean): Report {
  if (!known) return added;
  const { firstSeen, sequence } = added.firstSeen < known.firstSeen ? added : known;
  // A file may well hold occurrences that are counted here already.
  const count = isImport ? Math.max(known.count, added.count) : known.count + added.count;
  const isLater = isImport ? added.lastSeen > known.lastSeen : added.lastSeen >= known.lastSeen;
  const details = isLater ? withKnownArguments(added, known) : withKnownArguments(known, added);
  const order = sequence === undefined ? { firstSeen } : { firstSeen, sequence };
  return { ...details, ...order, count, level: worse(known.level, added.level) };
}

/** Folds reports with one id into one each, oldest first. */
export function addUp(reports: Report[]): Report[] {
  const sums = new Map<string, Report>();
  for (const report of reports) sums.set(report.id, merge(sums.get(report.id), report));
  return [...sums.values()].sort(oldestFirst);
}
