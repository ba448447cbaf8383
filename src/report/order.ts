import type { Report } from './types.js';

export function oldestFirst(a: Report, b: Report): number {
  return a.firstSeen - b.firstSeen || (a.sequence ?? 0) - (b.sequence ?? 0);
}

type Ranked = Pick<Report, 'level' | 'lastSeen'> & { muted?: boolean; sequence?: number };

/** Sorts what is to go first to the front: muted reports, then warnings, then the oldest. */
export function leastWantedFirst(a: Ranked, b: Ranked): number {
  const rank = ({ muted, level }: Ranked): number => (muted ? 0 : level === 'warning' ? 1 : 2);
  return rank(a) - rank(b) || a.lastSeen - b.lastSeen || (a.sequence ?? 0) - (b.sequence ?? 0);
}
