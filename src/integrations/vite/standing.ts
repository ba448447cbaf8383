/** Which faults stand now, over all the pages of a dev server, so that it can tell when one has gone. */
import type { Report } from '../../report/types.js';

export interface Standing {
  /** A page says that a report is current, or no longer is. */
  hear(report: Report, page: object): void;
  /** A page has loaded. What only the pages that have closed had is gone, unless it comes again soon. */
  loaded(isOpen: (page: object) => boolean): void;
}

/** A fault that is still there comes again just after the update or the load. */
export const GRACE = 1_500;
const MAX_STANDING = 2_000;

/** `onGone` is told whether the report was the last of its group. */
export function createStanding(onGone: (report: Report, isLast: boolean) => void): Standing {
  const standing = new Map<string, { report: Report; pages: Set<object>; timer?: NodeJS.Timeout }>();

  function leave(id: string, page: object): void {
    const entry = standing.get(id);
    if (!entry?.pages.delete(page) || entry.pages.size) return;
    entry.timer = setTimeout(() => {
      standing.delete(id);
      const isLast = ![...standing.values()].some(({ report }) => report.group === entry.report.group);
      onGone({ ...entry.report, current: false }, isLast);
    }, GRACE).unref();
  }

  return {
    hear(report, page) {
      const known = standing.get(report.id);
      if (!report.current) leave(report.id, page);
      else {
        clearTimeout(known?.timer);
        if (known || standing.size < MAX_STANDING)
          standing.set(report.id, { report, pages: (known?.pages ?? new Set()).add(page) });
      }
    },
    loaded(isOpen) {
      for (const [id, { pages }] of standing) for (const page of pages) if (!isOpen(page)) leave(id, page);
    },
  };
}
