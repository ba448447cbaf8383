/** The settled reports: what was last read from storage, with the changes not yet saved laid over it. */
import { now } from '../host/natives.js';
import { inEvictionOrder, oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { apply, type Change, emptyLedger, isHead, type Ledger } from './changes.js';

export interface Settled {
  /** Oldest first. */
  settled(): Report[];
  get(id: string): Report | undefined;
  dropped(): number;
  change(change: Change): void;
  clear(): void;
  unsaved(): Change[];
  /** Storage has taken these changes. `stored` is what it holds now: for `ids`, or with none given for all. */
  saved(changes: Change[], stored: Ledger, ids?: Set<string>): void;
  /** Bounds the unsaved changes while storage takes none. */
  compact(): void;
  /** Applies a new limit. */
  trim(): void;
}

const LISTED_BY = ['group', 'level', 'muted', 'handled', 'outdated', 'firstSeen'] as const;

/** `onChange` is given the report where only its count and details have changed, which leaves the list as it is. */
export function createSettled(limit: () => number, onChange: (repeated?: Report) => void): Settled {
  let ledger = emptyLedger();
  let log: Change[] = [];
  /** Only a page that adds reports evicts. One that just looks, perhaps under a lower limit, takes nothing away. */
  let mayBeOver = false;

  const reports = (): Report[] => Array.from(ledger.entries.values(), (entry) => entry.report);

  const get = (id: string): Report | undefined => ledger.entries.get(id)?.report;

  function change(step: Change): void {
    const before = 'id' in step ? get(step.id) : undefined;
    apply(ledger, step);
    log.push(step);
    mayBeOver ||= 'report' in step && !before;
    onChange(step.type === 'count' ? asRepeat(before) : undefined);
  }

  function asRepeat(before: Report | undefined): Report | undefined {
    const after = before && get(before.id);
    const isAlike = after && LISTED_BY.every((key) => after[key] === before[key]) && !isHead(before);
    return isAlike ? after : undefined;
  }

  /** Eviction waits until someone looks, so that a storm is sorted once and not once per report. */
  function evict(): void {
    const excess = mayBeOver ? ledger.entries.size - limit() : 0;
    mayBeOver = false;
    if (excess <= 0) return;
    for (const { id } of inEvictionOrder(reports()).slice(0, excess)) change({ type: 'evict', id });
  }

  return {
    change,
    clear() {
      ledger = emptyLedger();
      log = [];
      change({ type: 'clear', at: now() });
    },
    get,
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
    saved(changes, stored, ids) {
      const done = new Set(changes);
      log = log.filter((step) => !done.has(step));
      if (!ids) {
        ledger = stored;
        for (const step of log) apply(ledger, step);
        mayBeOver ||= [...changes, ...log].some((step) => 'report' in step);
        onChange();
      } else if (!log.some((step) => step.type === 'clear')) {
        for (const step of log) if (!('id' in step) || ids.has(step.id)) apply(stored, step);
        const { dropped } = ledger;
        ledger = { ...stored, entries: ledger.entries };
        if (dropped !== stored.dropped) onChange();
        for (const id of ids) {
          const [before, entry] = [get(id), stored.entries.get(id)];
          if (entry) ledger.entries.set(id, entry);
          else ledger.entries.delete(id);
          onChange(asRepeat(before));
        }
      }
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
        ...reports()
          .filter((report) => !isHead(report))
          .map((report): Change => ({ type: 'import', id: report.id, report })),
        { type: 'lose', count: lost },
      ];
    },
    trim() {
      mayBeOver = true;
      onChange();
    },
  };
}
