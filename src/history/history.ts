/** The truth for this page: the settled reports, the drafts that wait for their maps, and who hears of them. */

import { guarded } from '../host/guard.js';
import type { Listeners } from '../host/listeners.js';
import { createListeners } from '../host/listeners.js';
import { batched, later } from '../host/natives.js';
import type { Config } from '../options/config.js';
import type { Draft } from '../pipeline/draft.js';
import type { Sink } from '../pipeline/pipeline.js';
import { leastWantedFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { addUp } from './changes.js';
import type { Settled } from './settled.js';
import { createSettled } from './settled.js';

export interface Arrival {
  /** Mapped, or `pending`. */
  report: Report;
  /** The id that it had while pending. */
  replaces?: string | undefined;
  /** Mapped, and the first of its id in this page load. */
  isNew?: boolean;
  /** Likewise, for a fatal that is neither muted nor handled. */
  isNewFatal?: boolean;
  /** It is to be written to the log now, which happens once. */
  isForLog?: boolean;
}

export interface History extends Settled, Required<Sink> {
  /** Oldest first, with up to `draftLimit` of the newest drafts as pending reports. */
  list(draftLimit?: number): Report[];
  /** Open, and not settled yet. */
  drafts: Set<Draft>;
  /** Has it occurred in this page load? */
  isCurrent(id: string): boolean;
  /** A report's blame has moved, and with it its id. */
  rename(from: string, to: string): void;
  /** The page is leaving, so drafts arrive raw while they still can. */
  hurry(): void;
  onArrival: Listeners<Arrival>['add'];
  /** Changes that come together are told as one. */
  onChange: Listeners<void>['add'];
  /** Tells them now, for a caller who is about to look at the overlay. */
  tellChange(): void;
}

const CHANGE_DELAY = 20;
const MAX_DRAFTS = 5_000;
/** How many drafts arrive raw: of each batch, and as the page leaves. */
const MAX_TOLD_WAITING = 20;
const MAX_TOLD_LEAVING = 100;

const rawOf = (draft: Draft): Report => (draft.raw as () => Report)();

export function createHistory(config: Config): History {
  const arrivals = createListeners<Arrival>();
  const changes = createListeners();
  const limit = (): number => config.settings.maxReports;
  const kept = createSettled(limit, batched(changes.tell, CHANGE_DELAY));
  const drafts = new Set<Draft>();
  /** The ids of this page load, each with whether it has arrived as a fatal. */
  const seen = new Map<string, boolean>();

  /** Bounds the memory of a storm that never yields, or that outruns a slow map, as eviction would later. */
  function shed(): void {
    const keep = Math.max(MAX_DRAFTS, limit());
    if (drafts.size <= 2 * keep) return;
    const ranked = Array.from(drafts, (draft) => ({ ...draft, level: draft.capture.level, draft }));
    const unwanted = ranked.sort(leastWantedFirst).slice(0, -keep);
    for (const { draft } of unwanted) drafts.delete(draft);
    kept.change({ type: 'lose', count: unwanted.length });
  }

  function tellWaiting(): void {
    if (!drafts.size) return;
    const untold = [...drafts].filter((draft) => !draft.rawId);
    for (const draft of untold.slice(0, MAX_TOLD_WAITING)) arrivals.tell({ report: rawOf(draft) });
    changes.tell();
  }

  function forgetEvicted(): void {
    if (seen.size < 4 * limit() + 1000) return;
    const ids = new Set(kept.settled().map(({ id }) => id));
    for (const id of seen.keys()) if (!ids.has(id)) seen.delete(id);
  }

  return {
    ...kept,
    drafts,
    onArrival: arrivals.add,
    onChange: changes.add,
    tellChange: changes.tell,
    isCurrent: (id) => seen.has(id),
    handled: (id) => kept.change({ type: 'flag', id, flags: { handled: true } }),
    open(opened) {
      for (const draft of opened) drafts.add(draft);
      shed();
      // Those whose maps are at hand are settled by then.
      later(() => guarded(tellWaiting));
    },
    settle(draft, mapped) {
      if (!drafts.delete(draft)) return;
      forgetEvicted();
      const report = mapped();
      const { id } = report;
      // One that was cleared, deleted or evicted is new again.
      const wasFatal = kept.get(id) && seen.get(id);
      const isNew = wasFatal === undefined;
      const isNewFatal = !wasFatal && report.level === 'fatal' && !report.muted && !report.handled;
      seen.set(id, wasFatal || isNewFatal);
      kept.change({ type: 'count', id, report, op: draft.op });
      arrivals.tell({ report, replaces: draft.rawId, isNew, isNewFatal, isForLog: isNew && !draft.isLogged });
    },
    hurry() {
      for (const draft of [...drafts].slice(0, MAX_TOLD_LEAVING)) {
        if (!draft.isLogged) arrivals.tell({ report: rawOf(draft), isForLog: true });
        draft.isLogged = true;
      }
    },
    rename(from, to) {
      if (seen.has(from)) seen.set(to, !!seen.get(from));
    },
    clear() {
      drafts.clear();
      kept.clear();
    },
    list(draftLimit = limit()) {
      const shown = [...drafts].filter((draft, index) => draft.rawId || index >= drafts.size - draftLimit);
      return shown.length ? addUp([...kept.settled(), ...shown.map(rawOf)]) : kept.settled();
    },
  };
}
