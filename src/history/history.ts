/** The truth for this page: the settled reports, the drafts that wait for their maps, and who hears of them. */

import type { HotUpdate } from '../capture/hot-updates.js';
import { guarded } from '../host/guard.js';
import type { Listeners } from '../host/listeners.js';
import { createListeners } from '../host/listeners.js';
import { batched, later } from '../host/natives.js';
import type { Config } from '../options/config.js';
import type { Draft } from '../pipeline/draft.js';
import type { Sink } from '../pipeline/pipeline.js';
import type { Group } from '../report/group.js';
import { groupsOf } from '../report/group.js';
import { inEvictionOrder } from '../report/order.js';
import type { Report } from '../report/types.js';
import { addUp } from './changes.js';
import { createCurrent } from './current.js';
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
  /** The same as groups. A repeat does not make them anew. */
  groups(): Group[];
  /** Those that have occurred in this page load. */
  seen(): Report[];
  hotUpdate(update: HotUpdate): void;
  /** A report has stopped being current, or has come again since. */
  onCurrent: Listeners<Report>['add'];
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
/** A render loop repeats its warning in every frame. Its count is drawn and stored less often. */
const REPEAT_DELAY = 400;
const MAX_DRAFTS_GROUPED = 30;
const MAX_DRAFTS = 5_000;
/** How many drafts arrive raw: of each batch, and as the page leaves. */
const MAX_TOLD_WAITING = 20;
const MAX_TOLD_LEAVING = 100;

const rawOf = (draft: Draft): Report => (draft.raw as () => Report)();

export function createHistory(config: Config): History {
  const arrivals = createListeners<Arrival>();
  const changes = createListeners();
  const limit = (): number => config.settings.maxReports;
  const turns = createListeners<Report>();
  const [tellSoon, tellLater] = [CHANGE_DELAY, REPEAT_DELAY].map((delay) => batched(changes.tell, delay)) as [
    () => void,
    () => void,
  ];
  let groups: Group[] | undefined;
  const kept = createSettled(limit, changed);
  const current = createCurrent(kept.get);
  const withCurrent = (report: Report): Report => ({ ...report, current: current.has(report.id) });
  const drafts = new Set<Draft>();
  /** The ids of this page load: whether each has arrived as a fatal, and how often it has come and not been caught. */
  const seen = new Map<string, { wasFatal: boolean; uncaught: number }>();

  function changed(repeated?: Report): void {
    const group = repeated && groups?.find(({ key }) => key === repeated.group);
    if (group && repeated) {
      const report = withCurrent(repeated);
      group.reports = group.reports.map((old) => (old.id === report.id ? report : old));
      if (group.lead.id === report.id) group.lead = report;
    } else groups = undefined;
    (repeated ? tellLater : tellSoon)();
  }

  function list(draftLimit = limit()): Report[] {
    const settled = kept.settled().map(withCurrent);
    const shown = [...drafts].filter((draft, index) => draft.rawId || index >= drafts.size - draftLimit);
    return shown.length ? addUp([...settled, ...shown.map(rawOf)]) : settled;
  }

  /** Bounds the memory of a storm that never yields, or that outruns a slow map, as eviction would later. */
  function shed(): void {
    const keep = Math.max(MAX_DRAFTS, limit());
    if (drafts.size <= 2 * keep) return;
    const ranked = Array.from(drafts, (draft) => ({
      ...draft,
      level: draft.capture.level,
      group: draft.capture.stack,
      draft,
    }));
    const unwanted = inEvictionOrder(ranked).slice(0, -keep);
    for (const { draft } of unwanted) drafts.delete(draft);
    kept.change({ type: 'lose', count: unwanted.length });
  }

  function tellWaiting(untold: Draft[]): void {
    if (!drafts.size) return;
    const waiting = untold.filter((draft) => drafts.has(draft));
    for (const draft of waiting.slice(0, MAX_TOLD_WAITING)) arrivals.tell({ report: rawOf(draft) });
    changes.tell();
  }

  function forgetEvicted(): void {
    if (seen.size < 4 * limit() + 1000) return;
    kept.settled();
    current.prune();
    for (const id of seen.keys()) if (!kept.get(id)) seen.delete(id);
  }

  return {
    ...kept,
    drafts,
    onArrival: arrivals.add,
    onChange: changes.add,
    tellChange: changes.tell,
    onCurrent: turns.add,
    list,
    seen: () => list(0).filter(({ id, pending }) => seen.has(id) && !pending),
    groups() {
      if (drafts.size) return groupsOf(list(MAX_DRAFTS_GROUPED));
      groups ??= groupsOf(list());
      return groups;
    },
    hotUpdate(update) {
      const outdated = current.update(update);
      if (outdated.length) changed();
      for (const report of outdated) turns.tell(withCurrent(report));
    },
    caught(id) {
      const tally = seen.get(id);
      if (tally && --tally.uncaught === 0) kept.change({ type: 'flag', id, flags: { handled: true } });
    },
    open(opened) {
      for (const draft of opened) drafts.add(draft);
      shed();
      // An earlier page has told of those with an id. Any draft may get one before the timer, by being listed.
      const untold = opened.filter((draft) => !draft.rawId);
      // Those whose maps are at hand are settled by then.
      later(() => guarded(() => tellWaiting(untold)));
    },
    settle(draft, mapped) {
      if (!drafts.delete(draft)) return;
      forgetEvicted();
      const report = mapped();
      const { id } = report;
      const hasTurned = report.current && current.see(report, draft.lastSeen);
      report.current = current.has(id);
      if (hasTurned || draft.rawId) changed();
      // One that was cleared, deleted or evicted is new again.
      const before = kept.get(id) && seen.get(id);
      const isNew = !before;
      const uncaught = (before?.uncaught ?? 0) + (report.handled ? 0 : draft.count - (draft.caught ?? 0));
      // To catch one of several equal rejections is not to handle them all.
      if (uncaught && draft.caught) delete report.handled;
      const isNewFatal = !before?.wasFatal && report.level === 'fatal' && !report.muted && !report.handled;
      seen.set(id, { wasFatal: before?.wasFatal || isNewFatal, uncaught });
      kept.change({ type: 'count', id, report, op: draft.op });
      arrivals.tell({ report, replaces: draft.rawId, isNew, isNewFatal, isForLog: isNew && !draft.isLogged });
      if (hasTurned && !isNew) turns.tell(report);
    },
    hurry() {
      for (const draft of [...drafts].slice(0, MAX_TOLD_LEAVING)) {
        if (!draft.isLogged) arrivals.tell({ report: rawOf(draft), isForLog: true });
        draft.isLogged = true;
      }
    },
    rename(from, to) {
      current.rename(from, to);
      const tally = seen.get(from);
      if (tally) seen.set(to, tally);
    },
    clear() {
      drafts.clear();
      kept.clear();
      current.prune();
    },
  };
}
