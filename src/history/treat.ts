/** "Treat as library" and "Treat as mine" are ways of looking at a report. They change nothing that is stored. */

import { judge, sparingLibraries } from '../blame/rules.js';
import { config } from '../core/options/in-force.js';
import { chosen } from '../options/matches.js';
import { framesIn } from '../report/describe.js';
import type { Frame, Report } from '../report/types.js';
import { choose } from './preferences.js';

/** The report with its blame worked out again under `choices`. Its id, group and count stay as they are. */
export function asTreated(report: Report, choices: Record<string, boolean>): Report {
  const isChanged = (frame: Frame): boolean => chosen(choices, frame.package) === !frame.library;
  if (!framesIn(report).some(isChanged)) return report;
  const treated = (frames: Frame[]): Frame[] =>
    frames.map((frame) => (isChanged(frame) ? { ...frame, library: !frame.library, wrapper: false } : frame));
  const verdict = judge(treated(report.frames), !!report.complainer, config.settings);
  return {
    ...report,
    ...(report.complainer || report.backtrace ? verdict : sparingLibraries(verdict)),
    causes: report.causes.map((cause) => ({ ...cause, frames: treated(cause.frames) })),
  };
}

/** A choice that only says what the `stored` report says anyway is forgotten, so that the options count again. */
export function treat(name: string, library: boolean, stored: Report | undefined): void {
  const own = stored && framesIn(stored).find((frame) => frame.package === name);
  choose('library', [name], own?.library === library ? undefined : library);
}
