/** What stands for each fault over all the pages of a dev server: current in one of them, or else as one last said. */
import { sinceEdit } from '../report/describe.js';
import type { Report } from '../report/types.js';

export interface Standing {
  hear(report: Report, page: object): void;
  /** What the file last said of a report, before this server started. */
  inherit(report: Report): void;
  /** A page has closed, or with none given they all have. */
  close(page?: object): void;
}

/** A fault that is still there comes again just after the update or the load, and one that is gone is known by then. */
export const GRACE = 2_000;
const MAX_STANDING = 2_000;

interface Entry {
  /** As it was last written, and as a page has last told of it. */
  written: Report;
  latest: Report;
  pages: Set<object>;
  timer?: NodeJS.Timeout | undefined;
}

/** `onChange` is told whether that is news of the whole group, and not of one variant. */
export function createStanding(onChange: (report: Report, isNews: boolean) => void): Standing {
  const entries = new Map<string, Entry>();

  function write(entry: Entry): void {
    clearTimeout(entry.timer);
    entry.timer = undefined;
    const report = { ...entry.latest, current: false };
    if (!entry.written.current && sinceEdit(entry.written) === sinceEdit(report)) return;
    const isNews = ![...entries.values()].some(
      (other) => other !== entry && other.written.group === report.group && (other.pages.size || other.timer),
    );
    entry.written = report;
    onChange(report, isNews);
  }

  function leave(entry: Entry, page: object): void {
    entry.pages.delete(page);
    if (entry.pages.size) return;
    if (entry.latest.gone) write(entry);
    else entry.timer ??= setTimeout(write, GRACE, entry).unref();
  }

  function add(report: Report): Entry {
    const entry = { written: report, latest: report, pages: entries.get(report.id)?.pages ?? new Set<object>() };
    clearTimeout(entries.get(report.id)?.timer);
    entries.delete(report.id);
    entries.set(report.id, entry);
    const [oldest] = entries.values();
    if (oldest && entries.size > MAX_STANDING) {
      write(oldest);
      entries.delete(oldest.written.id);
    }
    return entry;
  }

  return {
    hear(report, page) {
      if (report.current) return void add(report).pages.add(page);
      const entry = entries.get(report.id);
      if (!entry) return;
      entry.latest = report;
      leave(entry, page);
    },
    inherit: (report) => write(add(report)),
    close(page) {
      for (const entry of entries.values()) {
        if (!page) write(entry);
        else if (entry.pages.has(page)) leave(entry, page);
      }
    },
  };
}
