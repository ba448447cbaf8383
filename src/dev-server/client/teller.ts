/** Runs in the page. Tells the dev server of each report as it becomes current, and again as it stops being so. */

import { later, now } from '../../platform/natives.js';
import type { Feed } from '../../report/feed.js';
import type { Report } from '../../report/types.js';

/** A few variants show what varies, and the rest are in the overlay. */
export const MAX_VARIANTS = 3;
/** A caught report may yet give way to an ordinary one, and a terminal cannot take a line back. */
const CAUGHT_DELAY = 500;

const isShown = ({ current, muted, pending }: Report): boolean => current && !muted && !pending;

export function tellServer(history: Feed, send: (report: Report) => void): void {
  /** The reports that the server holds to be current, by id. */
  const told = new Map<string, Report>();
  /** The caught reports that are held back, each with the time at which its delay ends. */
  const waiting = new Map<string, number>();
  let cancelUpdate: (() => void) | undefined;
  let hasLeft = false;

  function offer(report: Report): void {
    const variants = [...told.values()].filter(({ group }) => group === report.group);
    // The dev server has had the server's reports at first hand.
    if (report.side || told.has(report.id) || waiting.has(report.id) || variants.length >= MAX_VARIANTS) return;
    told.set(report.id, report);
    send(report);
  }

  function retract(report: Report): void {
    if (told.delete(report.id)) send({ ...report, current: false });
  }

  function tell(report: Report): void {
    if (isShown(report)) offer(report);
    // A hot update or a reload came before this report could be sent, but the fault has still happened.
    else if (!report.muted && !report.side) send(report);
  }

  /** The delay starts only now, since to map a page's first stack trace can take longer than all of it. */
  function hold({ id }: Report): void {
    waiting.set(id, now() + CAUGHT_DELAY);
    cancelUpdate ??= later(update, CAUGHT_DELAY);
  }

  const arrive = (report: Report): void => (report.caught ? hold(report) : tell(report));

  /** Ends each delay that is over by `time`. */
  function update(time = now()): void {
    cancelUpdate?.();
    cancelUpdate = undefined;
    const reports = history.list(0);
    const byId = new Map(reports.map((report) => [report.id, report]));
    const shown = reports.filter(isShown);
    for (const old of told.values()) {
      const report = byId.get(old.id);
      // A repeat that is being mapped says nothing yet. It may be another tab's, which is not current here.
      if (report?.pending) continue;
      // In a flood the variants that were sent are evicted, while others of their group go on.
      if (report ? !isShown(report) : !shown.some(({ group }) => group === old.group)) retract(report ?? old);
    }
    for (const [id, end] of waiting) {
      const report = byId.get(id);
      if (end > time) cancelUpdate ??= later(update, end - time);
      else if (waiting.delete(id) && report) tell(report);
    }
    if (!hasLeft) shown.forEach(offer);
  }

  history.onArrival(({ report, isNew }) => isNew && arrive(report));
  // A fault can be back within moments of a hot update, sooner than the next `onChange`.
  history.onCurrent((report) => report.current || retract(report));
  history.onChange(() => update());
  addEventListener('pagehide', () => {
    update(Infinity);
    hasLeft = true;
    // A page in the back/forward cache may keep its socket.
    told.forEach(retract);
  });
  addEventListener('pageshow', () => {
    hasLeft = false;
    update();
  });
  history.seen().forEach(arrive);
}
