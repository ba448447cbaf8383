import { requestText, TIMERS } from './capture.js';
import type { Cause, FailedRequest, Frame, Report } from './types.js';

type Said = Pick<Cause, 'name' | 'message'>;

/** The message, led by the name where that adds something. */
export function namedMessage({ name, message }: Said): string {
  if (!message) return name;
  return /^(Error|Warning|)$/.test(name) || message.includes(`${name}:`) ? message : `${name}: ${message}`;
}

/** A validator's JSON list of issues, as one line for each. Any other text stays as it is. */
function issueLines(text: string): string {
  try {
    const issues: { path: unknown[]; message: string }[] = JSON.parse(text);
    return issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ` : '') + message.trim()).join('\n');
  } catch {
    return text;
  }
}

/** The named message, with a first line that can serve as a heading. */
export function headline(said: Said): string {
  return namedMessage(said).replace(/\[\s*\{\s*".*/s, issueLines);
}

/** The message as it came, where the headline has reworded it. */
export const rewordedMessage = (said: Said): string => (headline(said).includes(said.message) ? '' : said.message);

export function place({ file, line, column }: Frame): string {
  return line ? `${file}:${line}:${column}` : file || 'native';
}

/** A frame's place, marked where no source map gave it. */
export const placeText = (frame: Frame): string => place(frame) + (frame.mapped === false ? ' (unmapped)' : '');

/** The blamed frame or, where none is the app's, the library's frame at which the rules ended. */
export const sourceFrame = ({ frames, blame }: Pick<Report, 'frames' | 'blame'>): Frame | undefined =>
  blame ?? frames.findLast(({ why }) => why);

/** What stands in place of the blame, where there is none. */
export function whyNoBlame(report: Report): string {
  const frame = sourceFrame(report);
  return frame ? `It came from ${frame.package}, with none of your code on the stack.` : 'No position is known.';
}

/** A call with no brackets is one whose arguments are not known. */
export const callText = ({ function: name, args }: Frame): string =>
  (name || '(anonymous)') + (args === undefined ? '' : `(${args})`);

/** The line of code at one of the app's frames, if that is known. */
export const codeAt = ({ excerpt, line, library }: Frame): string =>
  (!library && excerpt?.lines[line - excerpt.start]?.trim()) || '';

export function blamedIndex(report: Pick<Report, 'frames' | 'blame'>): number {
  const { frames, blame } = report;
  if (!blame) return -1;
  return frames.findIndex((frame) => place(frame) === place(blame) && frame.why === blame.why);
}

/** A report's own frames, and then those of its causes. */
export const framesIn = (report: Report): Frame[] => [report, ...report.causes].flatMap(({ frames }) => frames);

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A crash that the app has dealt with did not stop the app. */
export const levelText = ({ level, handled }: Report): string => (handled && level === 'fatal' ? 'error' : level);

/** Level aside, what is worth knowing about a report at a glance. */
export function labels(report: Report): string[] {
  const { source = '', handled, current } = report;
  const flags = (['caught', 'muted', 'pending'] as const).filter((flag) => report[flag]);
  const all = [
    report.side ?? '',
    handled && source === 'uncaught' ? '' : source,
    handled ? 'handled by the app' : '',
    ...flags,
    current ? '' : 'earlier',
  ];
  return [...new Set(all)].filter(Boolean);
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

export const leadNotes = ({ notes = [] }: Report): string[] => notes.filter(isLeadNote);

/** The request has a line of its own, so a note that only names it is left out. */
export const otherNotes = ({ notes = [], request, message }: Report): string[] =>
  notes.filter((note) => !isLeadNote(note) && note !== (request ? requestText(request) : message));

export function requestLine({ method, url, status, operation, redirect }: FailedRequest): string {
  const outcome = status ? `status ${status}` : 'no answer';
  return `${method} ${url}${operation ? ` (${operation})` : ''}: ${redirect ? `redirected to ${redirect}, ` : ''}${outcome}`;
}

/** The request's line, unless the message is that line already. */
export const requestLines = ({ request, message }: Report): string[] =>
  request && !message.startsWith(requestText(request)) ? [requestLine(request)] : [];

/** The bodies of a request that were kept, each with its title. */
export function bodiesOf({ sent, answer }: Partial<FailedRequest> = {}): [title: string, text: string][] {
  return Object.entries({ Sent: sent, Answer: answer }).filter((body): body is [string, string] => !!body[1]);
}
