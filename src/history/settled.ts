/** The settled reports: what was last read from storage, with the changes not yet saved laid over it. */
import type { Change } from '../report/change.js';
import { inEvictionOrder } from '../report/order.js';
import type { Report } from '../report/types.js';
import { apply, type Contents, emptyContents, reportsOf } from './changes.js';

export interface Settled {
  contents(): Contents;
  get(id: string): Report | undefined;
  change(change: Change): void;
  clear(at: number): void;
  unsaved(): Change[];
  /** Storage has taken these changes, and now holds `stored`. */
  saved(changes: Change[], stored: Contents): void;
  /** Bounds the unsaved changes while storage takes none, by adding up those of each report. */
  compact(): void;
  /** Applies a new limit. */
  trim(): void;
}

export function createSettled(limit: () => number, onChange: () => void): Settled {
  let contents = emptyContents();
  let unsaved: Change[] = [];
  /** Only a page that adds reports evicts. One that just looks, perhaps under a lower limit, takes nothing away. */
  let mayBeOver = false;

  function change(step: Change): void {
    mayBeOver ||= 'report' in step;
    apply(contents, step);
    unsaved.push(step);
    onChange();
  }

  /** Eviction waits until someone looks, so that a storm is sorted once and not once per report. */
  function evict(): void {
    const excess = mayBeOver ? contents.tallies.size - limit() : 0;
    mayBeOver = false;
    if (excess <= 0) return;
    // A report with no op was imported, and has never happened here. It goes before any of the user's own.
    const isOwn = ({ id }: Report): number => Math.sign(contents.tallies.get(id)?.ops.length ?? 0);
    const unwanted = inEvictionOrder(reportsOf(contents)).sort((a, b) => isOwn(a) - isOwn(b));
    for (const { id } of unwanted.slice(0, excess)) change({ type: 'evict', id });
  }

  return {
    change,
    get: (id) => contents.tallies.get(id)?.report,
    contents() {
      evict();
      return contents;
    },
    unsaved() {
      evict();
      return [...unsaved];
    },
    clear(at) {
      contents = emptyContents();
      unsaved = [];
      change({ type: 'clear', at });
    },
    saved(changes, stored) {
      const done = new Set(changes);
      mayBeOver ||= unsaved.some((step) => 'report' in step);
      unsaved = unsaved.filter((step) => !done.has(step));
      contents = { ...stored, tallies: new Map(stored.tallies) };
      for (const step of unsaved) apply(contents, step);
      onChange();
    },
    compact() {
      if (unsaved.length < 4 * limit()) return;
      const sum = emptyContents();
      for (const step of unsaved) apply(sum, step);
      const isKept = (step: Change): boolean =>
        step.type === 'flag'
          ? contents.tallies.has(step.id) && !sum.tallies.has(step.id)
          : step.type === 'clear' || step.type === 'delete';
      unsaved = [
        ...unsaved.filter(isKept),
        ...Array.from(sum.tallies, ([id, { report, ops }]): Change => {
          const op = ops.at(-1);
          // Only Undo brings back what is older than the clear.
          return op
            ? { type: 'count', id, report, op, isMoved: report.lastSeen < sum.clearedAt }
            : { type: 'import', id, report };
        }),
        { type: 'lose', count: sum.dropped },
      ];
    },
    trim() {
      mayBeOver = true;
      onChange();
    },
  };
}
