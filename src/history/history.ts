/** The truth for this page: the settled reports, the drafts that wait for their maps, and who hears of them. */

import { guarded } from '../core/hooks/guard.js';
import { paced } from '../core/hooks/paced.js';
import { config } from '../core/options/in-force.js';
import { later } from '../platform/natives.js';
import type { Draft } from '../report/draft.js';
import type { Arrival, Feed } from '../report/feed.js';
import { draftRank, inEvictionOrder, oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { addUp, reportsOf } from './changes.js';
import { type Current, createCurrent } from './current.js';
import { createFailures } from './failures.js';
import type { HotUpdate } from './hot-updates.js';
import { createListeners } from './listeners.js';
import type { Sink } from './mapping/pipeline.js';
import { createSettled, type Settled } from './settled.js';

export interface History extends Feed, Settled, Required<Sink> {
  /** Those that are not settled yet, each with the way to its raw report. */
  drafts: Map<Draft, () => Report>;
  current: Pick<Current, 'see' | 'prune'>;
  hotUpdate(update: HotUpdate): void;
  /** A report's blame has moved, and with it its id. */
  rename(from: string, to: string): void;
  /** The page is leaving, so drafts go to the log raw while they still can. */
  logDrafts(): void;
  /** Tells them now, for a caller who is about to look at the overlay. */
  tellChange(): void;
}

const MAX_DRAFTS = 5_000;
/** How many drafts arrive raw: of each batch, and as the page leaves. */
const MAX_TOLD_WAITING = 20;
const MAX_TOLD_LEAVING = 100;

export function createHistory(): History {
  const arrivals = createListeners<Arrival>();
  const turns = createListeners<Report>();
  const changes = createListeners();
  const changed = paced(changes.tell);
  const limit = (): number => config.settings.maxReports;
  const kept = createSettled(limit, changed);
  const current = createCurrent(kept.get);
  const drafts: History['drafts'] = new Map();
  /** The ids of this page load: whether each has arrived as a fatal, and how often it has come and not been caught. */
  const seen = new Map<string, { wasFatal: boolean; uncaught: number }>();

  const failures = createFailures(
    (draft) => drafts.has(draft) || (current.has(draft.id ?? '') && !!kept.get(draft.id ?? '')),
    (draft) => drafts.delete(draft) || (draft.id && kept.change({ type: 'delete', id: draft.id })),
  );

  function list(draftLimit: number): Report[] {
    const settled = reportsOf(kept.contents()).map((report) =>
      current.has(report.id) ? { ...report, current: true } : report,
    );
    const shown = [...drafts].filter(([draft], index) => draft.rawId || index >= drafts.size - draftLimit);
    return shown.length ? addUp([...settled, ...shown.map(([, raw]) => raw())]) : settled.sort(oldestFirst);
  }

  /** Bounds the memory of a storm that never yields, or that outruns a slow map, as eviction would later. */
  function dropExcess(): void {
    const keep = Math.max(MAX_DRAFTS, limit());
    if (drafts.size <= 2 * keep) return;
    const unwanted = inEvictionOrder(Array.from(drafts.keys(), draftRank)).slice(0, -keep);
    for (const { item } of unwanted) drafts.delete(item);
    kept.change({ type: 'lose', count: unwanted.length });
  }

  function forgetEvicted(): void {
    if (seen.size < 4 * limit() + 1000) return;
    const { entries } = kept.contents();
    current.prune();
    for (const id of seen.keys()) if (!entries.has(id)) seen.delete(id);
  }

  return {
    ...kept,
    drafts,
    current,
    list,
    onArrival: arrivals.add,
    onCurrent: turns.add,
    onChange: changes.add,
    tellChange: changes.tell,
    seen: () => list(0).filter(({ id, pending }) => seen.has(id) && !pending),
    hotUpdate(update) {
      for (const report of current.update(update)) {
        turns.tell(report);
        changed();
      }
    },
    open(opened) {
      for (const [draft, raw] of opened) if (failures.admit(draft)) drafts.set(draft, raw);
      dropExcess();
      // An earlier page has told of those with an id. Any draft may get one before the timer, by being listed.
      const untold = opened.filter(([draft]) => !draft.rawId);
      // Those whose maps are at hand are settled by then.
      later(() => {
        const waiting = untold.filter(([draft]) => drafts.has(draft));
        for (const [, raw] of waiting.slice(0, MAX_TOLD_WAITING)) guarded(() => arrivals.tell({ report: raw() }));
      });
      changed();
    },
    settle(draft, mapped) {
      const isCaughtError = draft.capture.caught && !draft.capture.request;
      if (isCaughtError && draft.caught) failures.withdraw(draft);
      if (!drafts.delete(draft)) return;
      forgetEvicted();
      const report = mapped();
      const { id } = report;
      const hasTurned = report.current && current.see(report, draft.lastSeen);
      report.current = current.has(id);
      // One that was cleared, deleted or evicted is new again.
      const before = kept.get(id) && seen.get(id);
      const isNew = !before;
      const uncaught = (before?.uncaught ?? 0) + (report.handled ? 0 : draft.count - (draft.caught ?? 0));
      // To catch one of several equal rejections is not to handle them all.
      if (uncaught && draft.caught) delete report.handled;
      const isNewFatal = !before?.wasFatal && report.level === 'fatal' && !report.muted && !report.handled;
      seen.set(id, { wasFatal: before?.wasFatal || isNewFatal, uncaught });
      draft.id = id;
      draft.onCaught = () => {
        if (isCaughtError) return failures.withdraw(draft);
        const tally = seen.get(id);
        if (tally && --tally.uncaught === 0) kept.change({ type: 'flag', id, flags: { handled: true } });
      };
      kept.change({ type: 'count', id, report: { ...report, current: false }, op: draft.op });
      arrivals.tell({ report, replaces: draft.rawId, isNew, isNewFatal, isForLog: isNew && !draft.isLogged });
      if (hasTurned && !isNew) turns.tell(report);
    },
    logDrafts() {
      for (const [draft, raw] of [...drafts].slice(0, MAX_TOLD_LEAVING)) {
        if (!draft.isLogged) arrivals.tell({ report: raw(), isForLog: true });
        draft.isLogged = true;
      }
    },
    rename(from, to) {
      current.rename(from, to);
      const tally = seen.get(from);
      if (tally) seen.set(to, tally);
    },
    clear(at) {
      drafts.clear();
      kept.clear(at);
      current.prune();
    },
  };
}
