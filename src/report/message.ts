import { blamedIndex, headline } from './describe.js';
import { oneLine } from './printable.js';
import type { Frame, Report } from './types.js';

type Said = Pick<Report, 'name' | 'message' | 'frames' | 'blame'>;

export function at({ file, line }: Frame): string {
  return line ? ` at ${oneLine(file)} line ${line}` : '';
}

/** As Perl's shortmess or, with a backtrace, longmess. It ends in a newline. */
export function messageText(report: Said, backtrace: boolean): string {
  const { blame, frames } = report;
  const text = headline(report);
  const first = text.endsWith('\n') ? text : `${text}${blame ? `${at(blame)}.` : ''}\n`;
  if (!backtrace || !blame) return first;
  const outward = frames.slice(Math.max(0, blamedIndex(report)));
  const calls = outward.map((callee, index) => {
    const caller = outward.slice(index + 1).find((frame) => frame.line);
    const isShown = caller && !caller.via && (callee.line || callee.args !== undefined);
    return isShown
      ? `\t${oneLine(`${callee.function || '__ANON__'}(${callee.args ?? ''})`)} called${at(caller)}\n`
      : '';
  });
  return first + calls.join('');
}
