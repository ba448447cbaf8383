import type { Scene } from '../capture/lead-up/lead-up.js';
import { matches, type Settings } from '../options/options.js';
import { chosen } from '../options/preferences.js';
import type { Capture } from '../report/capture.js';
import { headline } from '../report/describe.js';
import { groupOf } from '../report/group.js';
import { identify } from '../report/identity.js';
import { MAX_NOTES } from '../report/limits.js';
import type { Report } from '../report/types.js';
import type { Judged } from './assemble.js';

/** A report in the making: one capture, as often as it came in one batch. */
export interface Draft extends Scene {
  capture: Capture;
  count: number;
  firstSeen: number;
  lastSeen: number;
  /** How many of them the app has caught since. */
  caught?: number;
  /** A page that was leaving has sent it to `carpout` already. */
  isLogged?: boolean;
  /** It occurred in an earlier page, which left it in the journal. */
  isEarlier?: boolean;
  /** The page may yet cancel it. */
  event?: Event | undefined;
  /** The id of the raw report, if one was made, and of the mapped one, once there is one. */
  rawId?: string | undefined;
  id?: string;
}

/** `mutes` are the user's own choices, which outweigh every rule. */
export function toReport(draft: Draft, stacks: Judged, settings: Settings, mutes: Record<string, boolean>): Report {
  const { capture, count, firstSeen, lastSeen, sequence, trail, page } = draft;
  const { level, name, message, source, values } = capture;
  const { blame, frames, complainer, framesCut } = stacks;
  const causes = (capture.causes ?? []).map(({ name, message }, index) => ({
    name,
    message,
    frames: stacks.causes[index] ?? [],
  }));
  const id = identify({ level, name, message, causes, blame });
  const group = groupOf({ level, name, message, blame });
  const ignored = matches(settings.ignore, message, headline(capture), ...stacks.blamedAt);
  const isNoise = stacks.isForeign || (!!capture.needsApp && blame?.library !== false);
  const muted = chosen(mutes, group) ?? chosen(mutes, id) ?? (!!capture.muted || isNoise || ignored);
  const report: Report = {
    id,
    group,
    current: !draft.isEarlier,
    level,
    name,
    message,
    count,
    firstSeen,
    lastSeen,
    blame,
    frames,
    causes,
    muted,
    source,
    page,
    trail,
    sequence,
  };

  const notes = [...(capture.notes ?? []), ...stacks.notes].slice(0, MAX_NOTES);
  if (notes.length) report.notes = notes;
  if (values?.length) report.values = values;
  if (complainer) report.complainer = complainer;
  if (framesCut) report.framesCut = framesCut;
  if (capture.backtrace || stacks.backtrace) report.backtrace = true;
  if (capture.handled || draft.caught === count) report.handled = true;
  return report;
}
