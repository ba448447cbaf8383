/** This page's list: the mapped reports, the drafts that wait for their maps, and the listeners to both. */

import { guarded } from '../core/hooks/guard.js';
import { paced } from '../core/hooks/paced.js';
import { later } from '../platform/natives.js';
import { remember } from '../platform/remember.js';
import { sourceFrame } from '../report/describe.js';
import type { Draft } from '../report/draft.js';
import type { Arrival, Feed } from '../report/feed.js';
import { identify } from '../report/identity.js';
import { draftRank, inEvictionOrder, oldestFirst } from '../report/order.js';
import type { Report } from '../report/types.js';
import { reportsOf } from './changes.js';
import { type Current, createCurrent } from './current.js';
import type { HotUpdate } from './hot-updates.js';
import { createListeners } from './listeners.js';
import type { Sink } from './mapping/pipeline.js';
import { addUp } from './merge.js';
import { preferences } from './preferences.js';
import { createSettled, type Settled } from './settled.js';
import { asTreated } from './treat.js';

export interface History extends Feed, Settled, Sink {
  /** The drafts that are not mapped yet, each with a function that makes its pending report. */
  drafts: Map<Draft, () => Report>;
  current: Pick<Current, 'see' | 'prune'>;
  hotUpdate(update: HotUpdate): void;
  /** The page is leaving, so drafts go to the log raw while they still can. */
  logDrafts(): void;
  /** Calls the listeners of `onChange` at once, for a caller who is about to look at the overlay. */
  tellChange(): void;
}

const isWithdrawn = ({ capture, handled }: Draft): boolean => !!capture.caught && !!handled;

const MAX_DRAFTS = 5_000;
/** How many drafts arrive raw: of each batch, and as the page leaves. */
const MAX_TOLD_WAITING = 20;
const MAX_TOLD_LEAVING = 100;

export function createHistory(limit: () => number): History {
  const arrivals = createListeners<Arrival>();
  const turns = createListeners<Report>();
  const changes = createListeners();
  const changed = paced(changes.tell);
  const kept = createSettled(limit, changed);
  const current = createCurrent(kept.get);
  const drafts: History['drafts'] = new Map();
  /** The ids of this page load: whether each has arrived as a fatal, and how often it has come and not been handled. */
  const seen = new Map<string, { wasFatal: boolean; unhandled: number }>();

  function remove(id: string): void {
    if (kept.get(id)) kept.change({ type: 'delete', id });
  }

  /** When each caught report was last withdrawn. */
  const withdrawn = new Map<string, { time: number }>();

  /** The earlier tries of a failing call have the same id, and go too, even one that is still being mapped. */
  function withdraw(id: string, { lastSeen }: Draft): void {
    remember(withdrawn, id, MAX_DRAFTS, () => ({ time: 0 })).time = lastSeen;
    remove(id);
  }

  /** An ordinary report stands for the caught one with the same words and blame, whichever comes first. */
  function givesWay(report: Report): boolean {
    if (report.level === 'warning') return false;
    const twin = identify({ ...report, blame: sourceFrame(report) ?? null, caught: !report.caught });
    if (report.caught) return current.has(twin) && !!kept.get(twin);
    remove(twin);
    return false;
  }

  function list(draftLimit: number): Report[] {
    const settled = reportsOf(kept.contents()).map((report) =>
      current.has(report.id) ? { ...report, current: true } : report,
    );
    const shown = [...drafts].filter(
      ([draft], index) => !isWithdrawn(draft) && (draft.rawId || index >= drafts.size - draftLimit),
    );
    const all = shown.length ? addUp([...settled, ...shown.map(([, raw]) => raw())]) : settled.sort(oldestFirst);
    const { library } = preferences();
    return all.map((report) => asTreated(report, library));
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
    current.prune();
    for (const id of seen.keys()) if (!kept.get(id)) seen.delete(id);
  }

  return {
    ...kept,
    drafts,
    current,
    list,
    onArrival: (listener) =>
      arrivals.add((arrival) => listener({ ...arrival, report: asTreated(arrival.report, preferences().library) })),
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
      for (const [draft, raw] of opened) drafts.set(draft, raw);
      dropExcess();
      // A draft that has a `rawId` already was announced by an earlier page. Listing gives one too, so this cannot wait.
      const untold = opened.filter(([draft]) => !draft.rawId);
      // Drafts whose maps are at hand have settled by then, and need no pending report.
      later(() => {
        const waiting = untold.filter(([draft]) => drafts.has(draft) && !isWithdrawn(draft));
        for (const [, raw] of waiting.slice(0, MAX_TOLD_WAITING)) guarded(() => arrivals.tell({ report: raw() }));
      });
      changed();
    },
    settle(draft, mapped) {
      if (!drafts.delete(draft)) return;
      changed();
      forgetEvicted();
      const report = mapped();
      const { id } = report;
      if (isWithdrawn(draft)) return withdraw(id, draft);
      if (draft.lastSeen < (withdrawn.get(id)?.time ?? 0) || givesWay(report)) return;
      const hasTurned = report.current && current.see(report, draft.lastSeen);
      report.current = current.has(id);
      // A report that was cleared, deleted or evicted is new again.
      const before = kept.get(id) && seen.get(id);
      const isNew = !before;
      const unhandled = (before?.unhandled ?? 0) + (report.handled ? 0 : draft.count - (draft.handled ?? 0));
      // To catch one of several equal rejections is not to handle them all.
      if (unhandled && draft.handled) delete report.handled;
      const isNewFatal = !before?.wasFatal && report.level === 'fatal' && !report.muted && !report.handled;
      seen.set(id, { wasFatal: before?.wasFatal || isNewFatal, unhandled });
      draft.onHandled = () => {
        if (report.caught) return withdraw(id, draft);
        const tally = seen.get(id);
        if (tally && --tally.unhandled === 0) kept.change({ type: 'flag', id, flags: { handled: true } });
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
    clear(at) {
      drafts.clear();
      kept.clear(at);
      current.prune();
    },
  };
}
