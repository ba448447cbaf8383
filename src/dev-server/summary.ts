/** A report for a terminal. */
import { excerptText } from '../export/outline.js';
import {
  bodiesOf,
  callText,
  codeAt,
  headline,
  joinedBy,
  labels,
  leadNotes,
  levelText,
  onlyStartedTimer,
  otherNotes,
  place,
  placeText,
  requestLines,
  sourceFrame,
  viaAt,
  whyNoBlame,
} from '../report/describe.js';
import { cut } from '../report/limits.js';
import { oneLine, printable } from '../report/printable.js';
import type { Cause, Frame, Report } from '../report/types.js';

const MAX_LINES = 20;
const MAX_WIDTH = 800;
const MAX_CALL = 500;
const MAX_CODE = 160;
/** A stack that a message quotes, such as a framework's components. Its positions are not mapped. */
const QUOTED_FRAME = /^\s*at (?:<|\S+$|.*:\d+:\d+\)?$)|@\S+:\d+:\d+$/;

const linesOf = (text: string): string[] =>
  printable(text)
    .split('\n')
    .filter((line) => line.trim() && !QUOTED_FRAME.test(line));

const compact = (text: string): string => oneLine(text.replace(/\s*\n\s*/g, ' '));

/** What follows a frame's place on its line. */
const withCode = (frame: Frame): string => (codeAt(frame) ? ` | ${cut(codeAt(frame), MAX_CODE)}` : '');

function blameLines(report: Report): string[] {
  const { blame } = report;
  if (!blame) return sourceFrame(report) ? [oneLine(whyNoBlame(report))] : [];
  const lead = onlyStartedTimer(report) ? 'timer started at' : 'at';
  return [`${lead} ${oneLine(placeText(blame))}`];
}

/** The blamed line with its mark, and one line on each side. A library's source explains nothing. */
function codeLines({ blame }: Report): string[] {
  const lines = blame && !blame.library ? printable(excerptText(blame)).split('\n') : [];
  const index = lines.findIndex((line) => line.startsWith('>'));
  return index < 0 ? [] : lines.slice(Math.max(0, index - 1), index + 3);
}

function frameLines({ frames, blame }: Report): string[] {
  const own = frames.filter(({ library, line }) => line && !library);
  const vias = own.map((frame) => viaAt(frames, frames.indexOf(frame)));
  function lineOf(frame: Frame, index: number): string {
    const via = vias[index];
    const lead = via && via !== vias[index - 1] ? `${joinedBy(via)} in` : 'in';
    // The blamed line is printed above, with its neighbours.
    const code = blame && place(frame) === place(blame) ? '' : withCode(frame);
    return oneLine(`${lead} ${cut(callText(frame), MAX_CALL)} at ${placeText(frame)}${code}`);
  }
  const isNews = own.length > 1 || own[0]?.args || (own[0] && own[0].line !== blame?.line);
  return isNews ? own.map(lineOf) : [];
}

/** The line to edit is often that of the error that was wrapped. */
function causeLine(cause: Cause): string {
  const frame = cause.frames.find(({ library, line }) => line && !library);
  const where = frame ? ` at ${placeText(frame)}${withCode(frame)}` : '';
  return `caused by ${cut(compact(headline(cause)), MAX_CALL)}${oneLine(where)}`;
}

/** At most 20 lines, with escapes spelled out, and indented so that no line passes for the tool's own. */
export function summarize(report: Report): string {
  const { causes, request } = report;
  const [first = '', ...more] = linesOf(headline(report));
  const asked = [...requestLines(report), ...bodiesOf(request).map(([title, text]) => `${title}: ${text}`)];
  /** In the order of printing, each with the number of lines that it is sure of. */
  const parts: [lines: string[], share: number][] = [
    [more, 1],
    [asked.map(compact), 3],
    [blameLines(report), 1],
    [codeLines(report), 4],
    [leadNotes(report).flatMap(linesOf), 3],
    [frameLines(report), 4],
    [causes.map(causeLine), 1],
    [otherNotes(report).flatMap((note) => linesOf(note)[0] ?? []), 2],
  ];
  let spare = parts.reduce((left, [lines, share]) => left - Math.min(lines.length, share), MAX_LINES - 1);
  // A long message would take it all, so it is served last.
  const shown = parts.toReversed().map(([lines, share]) => {
    const kept = lines.slice(0, share + spare);
    spare -= Math.max(0, kept.length - share);
    return kept.length < lines.length
      ? kept.with(-1, `${cut(kept.at(-1) ?? '', MAX_WIDTH - 20)} … ${lines.length - kept.length} more`)
      : kept;
  });
  const heading = `${levelText(report)} (${oneLine(cut(labels(report).join(', '), 100))}): ${cut(first, MAX_WIDTH)}`;
  return [
    heading,
    ...shown
      .reverse()
      .flat()
      .map((line) => cut(line, MAX_WIDTH)),
  ].join('\n    ');
}
