/** Imported reports are guests: they change none of the user's mutes, and push none of the user's reports out. */

import { groupsOf } from '../report/group.js';
import { inEvictionOrder } from '../report/order.js';
import type { Report } from '../report/types.js';
import { reportsOf } from './changes.js';
import { muteChoice, preferences } from './preferences.js';
import type { Settled } from './settled.js';

/** Reports that do not fit within `limit` are counted as dropped. */
export function addImported(history: Settled, reports: Report[], limit: number): void {
  const own = reportsOf(history.contents());
  const mutes = new Map([
    ...groupsOf(own).map(({ key, lead }) => [key, lead.muted] as const),
    ...own.map(({ id, muted }) => [id, muted] as const),
  ]);
  const added = inEvictionOrder(reports.filter(({ id }) => !mutes.has(id)));
  const excess = new Set(added.slice(0, Math.max(0, own.length + added.length - limit)));
  const chosen = preferences();
  for (const imported of reports.filter((report) => !excess.has(report))) {
    // A report that was exported before its maps came will never be mapped here.
    const { pending: _never, ...report } = imported;
    report.muted = mutes.get(report.id) ?? muteChoice(report, chosen) ?? mutes.get(report.group) ?? report.muted;
    history.change({ type: 'import', id: report.id, report });
  }
  if (excess.size) history.change({ type: 'lose', count: excess.size });
}
