/** Adding occurrences up. Those of each stack are also kept apart, since a new blame may give each its own report. */
import type { Part } from '../report/change.js';
import { place } from '../report/describe.js';
import { worse } from '../report/levels.js';
import type { Report } from '../report/types.js';

export interface Sum {
  report: Report;
  /** Empty if all came by the report's own stack. Unset where that is not known, as for an imported one. */
  parts?: Part[] | undefined;
}

/** Further stacks share one mixed part. */
const MAX_STACKS = 20;

/** The later of the two gives the details, and the earlier its place in the order. */
export function merge(known: Report | undefined, added: Report, isImport?: boolean): Report {
  if (!known) return added;
  const { firstSeen, sequence } = added.firstSeen < known.firstSeen ? added : known;
  // A file may well hold occurrences that are counted here already.
  const count = isImport ? Math.max(known.count, added.count) : known.count + added.count;
  const isLater = isImport ? added.lastSeen > known.lastSeen : added.lastSeen >= known.lastSeen;
  const order = sequence === undefined ? { firstSeen } : { firstSeen, sequence };
  return { ...(isLater ? added : known), ...order, count, level: worse(known.level, added.level) };
}

export function partsOf({ report, parts }: Sum): Part[] {
  return parts?.length ? parts : [{ report, isMixed: !parts && report.count > 1 }];
}

const stackOf = ({ report, isMixed }: Part): unknown => isMixed || report.frames.map(place).join();

export function withPart(known: Sum | undefined, added: Part): Sum {
  if (!known) return { report: added.report, parts: added.isMixed ? undefined : [] };
  const byStack = new Map(partsOf(known).map((part) => [stackOf(part), part]));
  const isMixed = added.isMixed || (byStack.size >= MAX_STACKS && !byStack.has(stackOf(added)));
  const stack = isMixed || stackOf(added);
  byStack.set(stack, { report: merge(byStack.get(stack)?.report, added.report), isMixed });
  const parts = byStack.size > 1 ? [...byStack.values()] : isMixed ? undefined : [];
  return { report: merge(known.report, added.report), parts };
}
