/** "Treat as library" and "Treat as mine": where the occurrences of each report go, and what becomes of their mutes. */

import { judge, type Rules } from '../blame/rules.js';
import type { Part } from '../report/change.js';
import { blamedIndex } from '../report/describe.js';
import { groupOf } from '../report/group.js';
import { identify } from '../report/identity.js';
import type { Frame, Report } from '../report/types.js';
import { partsOf, type Sum } from './merge.js';
import { choose, muteChoice, preferences } from './preferences.js';

export interface Move extends Part {
  /** The report that these occurrences were counted in. */
  from: Report;
  /** Their blame would have moved, but their stacks were not kept apart. */
  isLeft: boolean;
}

/** The parts of the reports that have a frame in `name`, as they would be had it been known as library, or as the app's. */
export function movesOf(sums: Sum[], name: string, library: boolean, rules: Rules): Move[] {
  const isConcerned = ({ report }: Part): boolean =>
    [report, ...report.causes].some(({ frames }) => frames.some((frame) => frame.package === name));
  const treat = (frames: Frame[]): Frame[] =>
    frames.map((frame) =>
      frame.package === name ? { ...frame, library, wrapper: library && !!frame.wrapper } : frame,
    );

  function move(part: Part, from: Report): Move {
    const { frames, causes, complainer } = part.report;
    const treated = {
      ...part.report,
      frames: treat(frames),
      causes: causes.map((cause) => ({ ...cause, frames: treat(cause.frames) })),
    };
    const next = { ...treated, ...judge(treated.frames, !!complainer, rules) };
    const isLeft = !!part.isMixed && blamedIndex(next) !== blamedIndex(treated);
    const report = isLeft || !isConcerned(part) ? treated : { ...next, id: identify(next), group: groupOf(next) };
    return { ...part, report, from, isLeft };
  }

  return sums
    .filter((sum) => partsOf(sum).some(isConcerned))
    .flatMap((sum) => partsOf(sum).map((part) => move(part, sum.report)));
}

/**
 * A mute or an unmute goes to the new group only if all that arrives there agrees. If not, that group is shown, and
 * the old groups keep their choices for when the blame moves back.
 */
export function moveMutes(moves: Move[]): void {
  const before = preferences();
  const arriving = new Map<string, Move[]>();
  for (const move of moves) arriving.set(move.report.group, [...(arriving.get(move.report.group) ?? []), move]);
  const votes = Array.from(arriving, ([group, all]) => {
    const choices = [...new Set(all.map(({ from }) => muteChoice(from, before)))];
    return { group, all, isAgreed: choices.length === 1, choice: choices[0] };
  }).filter(({ isAgreed, choice }) => !isAgreed || choice !== undefined);
  choose(
    'muted',
    votes.flatMap(({ all, isAgreed }) => (isAgreed ? all.map(({ from }) => from.group) : [])),
  );
  for (const { group, isAgreed, choice } of votes) choose('muted', [group], isAgreed ? choice : undefined);

  const after = preferences();
  const isMutedByRule = ({ from }: Move): boolean => from.muted && muteChoice(from, before) === undefined;
  for (const all of arriving.values())
    for (const { report } of all) report.muted = muteChoice(report, after) ?? all.every(isMutedByRule);
}
