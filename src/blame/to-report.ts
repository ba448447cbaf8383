import { chosen, matches } from '../options/matches.js';
import type { Settings } from '../options/options.js';
import { headline, sourceFrame } from '../report/describe.js';
import type { Draft } from '../report/draft.js';
import { groupOf } from '../report/group.js';
import { identify } from '../report/identity.js';
import { MAX_NOTES } from '../report/limits.js';
import type { Report } from '../report/types.js';
import type { Judged } from './assemble.js';
import { withPlaces } from './citations.js';
import { adviceOn, isNoise } from './known-messages.js';
import { missingValue } from './missing-value.js';
import { readableRequest, withoutPlumbing } from './request.js';

/** `mutes` are the user's own choices, which outweigh every rule. */
export function toReport(draft: Draft, stacks: Judged, settings: Settings, mutes: Record<string, boolean>): Report {
  const { capture, count, firstSeen, lastSeen, sequence, trail, page } = draft;
  const { level, name, message, source, caught = false, finished } = capture;
  const ofThisPage = { current: !draft.isEarlier, count, firstSeen, lastSeen, page, trail, sequence };
  if (finished)
    return { ...finished, ...ofThisPage, muted: !!(chosen(mutes, finished.group) ?? chosen(mutes, finished.id)) };
  const request = capture.request && { request: readableRequest(capture.request) };
  const values = request ? capture.values?.map(withoutPlumbing) : capture.values;
  const { blame, frames, complainer, framesCut } = stacks;
  const causes = (capture.causes ?? []).map(({ name, message }, index) => ({
    name,
    message,
    frames: stacks.causes[index] ?? [],
  }));
  const origin = sourceFrame(stacks) ?? null;
  const id = identify({ level, name, message, causes, blame: origin, caught, ...request });
  const group = groupOf({ level, name, message, blame: origin, ...request });
  const ignored = matches(settings.ignore, message, headline(capture), ...stacks.blamedAt);
  const isDevServers = source === 'request' && origin?.package === 'bundler runtime';
  const isUnwanted =
    isNoise(capture) || isDevServers || stacks.isForeign || (!!capture.needsApp && blame?.library !== false);
  // A stored mute may be under a group that leaves the request out.
  const choice =
    chosen(mutes, group) ??
    chosen(mutes, id) ??
    (request && chosen(mutes, groupOf({ level, name, message, blame: origin })));
  const muted = choice ?? (!!capture.muted || isUnwanted || ignored);
  const report: Report = {
    id,
    group,
    level,
    name,
    message,
    blame,
    frames,
    causes,
    muted,
    source,
    ...ofThisPage,
    ...request,
  };

  const own = capture.notes?.map((note) => withPlaces(note, stacks.cited ?? [])) ?? [];
  const missing = missingValue(message, frames[0]);
  const notes = [...new Set([...missing, ...own, ...adviceOn(capture), ...stacks.notes])].slice(0, MAX_NOTES);
  if (notes.length) report.notes = notes;
  if (values?.length) report.values = values;
  if (caught) report.caught = true;
  if (complainer) report.complainer = complainer;
  if (framesCut) report.framesCut = framesCut;
  if (capture.backtrace || stacks.backtrace) report.backtrace = true;
  if (capture.handled || draft.handled === count) report.handled = true;
  return report;
}
