import { identify } from '../report/identity.js';
import type { Frame, Report } from '../report/types.js';
import { judge, type Rules } from '../stack/blame.js';

/** The report as it would be had `name` been known as library, or as the app's. Its id follows its blame. */
export function reblame(report: Report, name: string, library: boolean, rules: Rules): Report {
  const treat = (frames: Frame[]): Frame[] =>
    frames.map((frame) =>
      frame.package === name ? { ...frame, library, wrapper: library && !!frame.wrapper } : frame,
    );
  const causes = report.causes.map((cause) => ({ ...cause, frames: treat(cause.frames) }));
  const next = { ...report, ...judge(treat(report.frames), !!report.complainer, rules), causes };
  return { ...next, id: identify(next) };
}
