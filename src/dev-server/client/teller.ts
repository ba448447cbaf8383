/** Tells the dev server of each report that is current, and of what becomes of it. */
import { now } from '../../platform/natives.js';
import { sinceEdit } from '../../report/describe.js';
import type { Report } from '../../report/types.js';

export interface Teller {
  /** A report that is new to this page load. */
  arrive(report: Report): void;
  /** `isKnown` says whether the server may have heard of a report from an earlier page. */
  update(reports: Report[], isKnown: (report: Report) => boolean): void;
}

/** A few variants show what varies, and the rest are in the overlay. */
const MAX_VARIANTS = 3;
/** A caught report may yet give way to an ordinary one, and a terminal cannot take a line back. */
const CAUGHT_DELAY = 500;

const isShown = ({ current, muted, pending }: Report): boolean => current && !muted && !pending;

export function createTeller(send: (report: Report) => void, updateIn: (delay: number) => void): Teller {
  /** What the server was last told, by group and then by id. */
  const told = new Map<string, Map<string, Report>>();
  const standing = (group: string): Report[] => [...(told.get(group)?.values() ?? [])].filter(({ current }) => current);

  function tell(report: Report): void {
    told.set(report.group, (told.get(report.group) ?? new Map()).set(report.id, report));
    send(report);
  }

  function offer(report: Report): void {
    const others = standing(report.group);
    if (others.length >= MAX_VARIANTS || others.some(({ id }) => id === report.id)) return;
    const wait = report.caught ? report.firstSeen + CAUGHT_DELAY - now() : 0;
    if (wait > 0) updateIn(wait);
    else tell(report);
  }

  return {
    arrive(report) {
      if (isShown(report)) offer(report);
      // One that an update or a reload outdated before it was mapped has still happened.
      else if (!report.current && !report.muted && !standing(report.group).length)
        for (const current of [true, false]) tell({ ...report, current });
    },
    update(reports, isKnown) {
      const byId = new Map(reports.map((report) => [report.id, report]));
      const shown = reports.filter(isShown);
      const groups = new Map(reports.map((report) => [report.group, report]));
      const shownGroups = new Set(shown.map(({ group }) => group));
      for (const variants of told.values()) {
        for (const old of variants.values()) {
          const report = byId.get(old.id);
          // In a flood the variants that were told of are evicted, and another of their group speaks for them.
          const { edited = false, gone = false } = report ?? groups.get(old.group) ?? old;
          const current = report ? isShown(report) : old.current && shownGroups.has(old.group);
          const next = { ...(report ?? old), current, edited, gone };
          if (!current && (old.current || sinceEdit(next) !== sinceEdit(old))) tell(next);
        }
      }
      for (const report of shown) offer(report);
      for (const report of reports)
        if (report.edited && !report.muted && isKnown(report) && !told.get(report.group)?.has(report.id)) tell(report);
    },
  };
}
