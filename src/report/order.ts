import type { Capture } from './capture.js';
import type { Report } from './types.js';

export function oldestFirst(a: Report, b: Report): number {
  return a.firstSeen - b.firstSeen || (a.sequence ?? 0) - (b.sequence ?? 0);
}

type Ranked = Pick<Report, 'level' | 'lastSeen'> & { muted?: boolean; caught?: boolean; sequence?: number };

/** Sorts what is to go first to the front: muted reports, then warnings, then the oldest. */
function leastWantedFirst(a: Ranked, b: Ranked): number {
  const rank = ({ muted, level }: Ranked): number => (muted ? 0 : level === 'warning' ? 1 : 2);
  return rank(a) - rank(b) || a.lastSeen - b.lastSeen || (a.sequence ?? 0) - (b.sequence ?? 0);
}

/** A draft has no group until it is mapped, so its stack stands in. */
export function draftRank<T extends Pick<Ranked, 'lastSeen' | 'sequence'> & { capture: Capture }>(
  item: T,
): Ranked & { group: string; item: T } {
  return { ...item, ...item.capture, caught: !!item.capture.caught, group: item.capture.stack, item };
}

/**
 * Orders `items` for eviction. Caught reports go before any other. Then the largest group is thinned until it is no
 * larger than the next, and so on down.
 */
export function inEvictionOrder<T extends Ranked & { group: string }>(items: T[]): T[] {
  const sizes = new Map<string, number>();
  const ranked = items
    .toSorted((a, b) => leastWantedFirst(b, a))
    .map((item) => {
      const depth = sizes.get(item.group) ?? 0;
      sizes.set(item.group, depth + 1);
      return { item, depth };
    });
  return ranked
    .reverse()
    .sort((a, b) => Number(!a.item.caught) - Number(!b.item.caught) || b.depth - a.depth)
    .map(({ item }) => item);
}
