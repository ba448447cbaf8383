/** Chooses what goes into the journal, once there are mapped reports as well as drafts. */

import type { Unfinished } from '../../core/queue/journal.js';
import type { Change } from '../../report/change.js';
import type { Draft } from '../../report/draft.js';
import { draftRank, inEvictionOrder } from '../../report/order.js';
import type { Frame, Report } from '../../report/types.js';

/** The message, count and blamed position take a small part of a report's room. */
function brief(report: Report): Report {
  const { blame, frames, framesCut = 0, trail: _trail, values: _values, page: _page, ...rest } = report;
  const { excerpt: _excerpt, why: _why, ...position } = blame ?? {};
  return { ...rest, blame: blame && (position as Frame), frames: [], framesCut: framesCut + frames.length };
}

/** Keeps what matters most within `size` characters, the second half in brief, and counts the rest as dropped. */
export function fit(changes: Change[], drafts: Draft[], size: number): Unfinished {
  const ranked = inEvictionOrder([
    ...changes.flatMap((item) => ('report' in item ? { ...item.report, item } : [])),
    ...drafts.map(draftRank),
  ]);
  const kept = new Map<Change | Draft, object>();
  let room = size;
  for (const { item } of ranked.reverse()) {
    const written = 'report' in item && room < size / 2 ? { ...item, report: brief(item.report) } : item;
    room -= JSON.stringify(written).length;
    if (room < 0) break;
    kept.set(item, written);
  }
  const lost: Change[] = ranked.length > kept.size ? [{ type: 'lose', count: ranked.length - kept.size }] : [];
  return {
    changes: [...changes.flatMap((item) => ('report' in item ? ((kept.get(item) as Change) ?? []) : item)), ...lost],
    drafts: drafts.filter((item) => kept.has(item)),
  };
}
