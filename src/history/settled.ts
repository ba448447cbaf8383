/** The settled reports: what was last read from storage, with the changes not yet saved laid over it. */
import { now } from '../host/natives.js';
import { leastWantedFirst, oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { apply, type Change, emptyLedger, type Ledger } from './changes.js';

export interface Settled {
  /** Oldest first. */
  settled(): Report[];
  get(id: string): Report | undefined;
  dropped(): number;
  change(change: Change): void;
  clear(): void;
  unsaved(): Change[];
  /** Storage has taken these changes. `stored` is all that it holds now, where it has read that. */
  saved(changes: Change[], stored?: Ledger): void;
  /** Bounds the unsaved changes while storage takes none. */
  compact(): void;
  /** Applies a new limit. */
  trim(): void;
}

export function createSettled(limit: () => number, onChange: () => void): Settled {
  let ledger = emptyLedger();
  let log: Change[] = [];
  /** Only a page that adds reports evicts. One that just looks, perhaps under a lower limit, takes nothing away. */
  let mayBeOver = false;

  const reports = (): Report[] => Array.from(ledger.entries.values(), (entry) => entry.report);

  function change(step: Change): void {
    apply(ledger, step);
    log.push(step);
    mayBeOver ||= 'report' in step;
    onChange();
  }

  /** Eviction waits until someone looks, so that a storm is sorted once and not once per report. */
  function evict(): void {
    const excess = mayBeOver ? ledger.entries.size - limit() : 0;
    mayBeOver = false;
    if (excess <= 0) return;
    for (const { id } of reports().sort(leastWantedFirst).slice(0, excess)) change({ type: 'evict', id });
  }

  return {
    change,
    clear() {
      ledger = emptyLedger();
      log = [];
      change({ type: 'clear', at: now() });
    },
    get: (id) => ledger.entries.get(id)?.report,
    settled() {
      evict();
      return reports().sort(oldestFirst);
    },
    dropped() {
      evict();
      return ledger.dropped;
    },
    unsaved() {
      evict();
      return [...log];
    },
    saved(changes, stored) {
      const done = new Set(changes);
      log = log.filter((step) => !done.has(step));
      if (!stored) return;
      ledger = stored;
      for (const step of log) apply(ledger, step);
      mayBeOver ||= [...changes, ...log].some((step) => 'report' in step);
      onChange();
    },
    compact() {
      evict();
      if (log.length < 4 * limit()) return;
      const lost = log.reduce(
        (sum, step) => sum + (step.type === 'lose' ? step.count : Number(step.type === 'evict')),
        0,
      );
      log = [
        ...log.filter((step) => step.type === 'clear' || step.type === 'delete'),
        ...reports().map((report): Change => ({ type: 'import', id: report.id, report })),
        { type: 'lose', count: lost },
      ];
    },
    trim() {
      mayBeOver = true;
      onChange();
    },
  };
}
