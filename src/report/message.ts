import { blamedIndex, namedMessage } from './describe.js';
import { oneLine } from './printable.js';
import type { Frame, Report } from './types.js';

type Said = Pick<Report, 'name' | 'message' | 'frames' | 'blame'>;

export function at({ file, line }: Frame): string {
  return line ? ` at ${oneLine(file)} line ${line}` : '';
}

/** As Perl's shortmess. It ends in a newline. */
export function shortText(report: Said): string {
  const text = namedMessage(report);
  return text.endsWith('\n') ? text : `${text}${report.blame ? `${at(report.blame)}.` : ''}\n`;
}

/** A line for each call whose parameters are known and, in a backtrace, for each from the blamed one outwards. */
export function callLines(report: Said, backtrace: boolean): string {
  const { blame, frames } = report;
  const start = backtrace && blame ? blamedIndex(report) : frames.length;
  const calls = frames.map((callee, index) => {
    const caller = frames.slice(index + 1).find((frame) => frame.line);
    const from = caller && !caller.via ? ` called${at(caller)}` : '';
    const isShown = callee.parameters || (index >= start && from && (callee.line || callee.args !== undefined));
    return isShown ? `\t${oneLine(`${callee.function || '__ANON__'}(${callee.args ?? ''})`)}${from}\n` : '';
  });
  return calls.join('');
}

/** As Perl's shortmess or, with a backtrace, longmess. */
export function messageText(report: Said, backtrace: boolean): string {
  return shortText(report) + (backtrace ? callLines(report, true) : '');
}
