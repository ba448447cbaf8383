import { TIMERS } from './capture.js';
import type { Cause, Frame, Report } from './types.js';

/** The message, led by the name where that adds something. */
export function headline({ name, message }: Pick<Cause, 'name' | 'message'>): string {
  if (!message) return name;
  return /^(Error|Warning|)$/.test(name) || message.includes(`${name}:`) ? message : `${name}: ${message}`;
}

export function place({ file, line, column }: Frame): string {
  return line ? `${file}:${line}:${column}` : file || 'native';
}

export function blamedIndex(report: Pick<Report, 'frames' | 'blame'>): number {
  const { frames, blame } = report;
  if (!blame) return -1;
  return frames.findIndex((frame) => place(frame) === place(blame) && frame.why === blame.why);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Level aside, what is worth knowing about a report at a glance. */
export function labels(report: Report): string[] {
  const flags = (['handled', 'outdated', 'muted', 'pending'] as const).filter((flag) => report[flag]);
  return [report.source ?? [], flags, report.current ? [] : 'earlier'].flat();
}

/** Frames from one library that follow each other are a run. Every other frame stands alone. */
export function foldFrames(frames: Frame[], blamed: number): [Frame, ...Frame[]][] {
  const runs: [Frame, ...Frame[]][] = [];
  frames.forEach((frame, index) => {
    const last = runs.at(-1);
    const isApart = frame.via || index === blamed || index - 1 === blamed;
    const joins = last?.[0].library && frame.library && !isApart && (last[0].package === frame.package || !frame.line);
    if (joins) last.push(frame);
    else runs.push([frame]);
  });
  return runs;
}

/** How a joined stack is introduced, as in "started by fetch". */
export function joinedBy(via: string): string {
  const verb = /^console|^report$/.test(via) ? 'logged' : /^(React|Vue) /.test(via) ? 'rendered' : 'started';
  return `${verb} by ${via}`;
}

/** The call whose joined stack the frame at `index` lies in, if it is not in the report's own. */
export function viaAt(frames: Frame[], index: number): string | undefined {
  return frames.slice(0, index + 1).findLast((frame) => frame.via)?.via;
}

/** The blamed line only set a timer. A debouncer or a scheduler shares one among calls, any of which may be at fault. */
export function onlyStartedTimer(report: Pick<Report, 'frames' | 'blame'>): boolean {
  return !report.blame?.library && TIMERS.includes(viaAt(report.frames, blamedIndex(report)) ?? '');
}

/** Introduces the joined stack that begins at `index`, with the app's line in it: "started by fetch at a.ts:3:9". */
export function joinText(frames: Frame[], index: number): string {
  const [first, ...rest] = frames.slice(index) as [Frame, ...Frame[]];
  const end = rest.findIndex((frame) => frame.via);
  const own = [first, ...(end < 0 ? rest : rest.slice(0, end))].find((frame) => !frame.library && !frame.wrapper);
  return joinedBy(first.via ?? '') + (own ? ` at ${place(own)}` : '');
}

/** The notes that explain the message, and so stand directly under it. */
export const isLeadNote = (note: string): boolean => /^(?:Hint|Fix|Docs|Server): |^`/.test(note);
