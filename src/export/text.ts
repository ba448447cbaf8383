/** Carp's message, and CGI::Carp's stamped log lines. */
import { attempt } from '../host/guard.js';
import { NativeDate } from '../host/natives.js';
import type { Settings } from '../options/options.js';
import { blamedIndex, headline } from '../report/describe.js';
import type { Frame, Report } from '../report/types.js';
import { oneLine, printable } from './printable.js';

export type LogSettings = Pick<Settings, 'name' | 'timestamps' | 'fullPath' | 'verbose'>;
type Said = Pick<Report, 'name' | 'message' | 'frames' | 'blame'>;

function at({ file, line }: Frame): string {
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
    const isShown = caller && (callee.line || callee.args !== undefined);
    return isShown
      ? `\t${oneLine(`${callee.function || '__ANON__'}(${callee.args ?? ''})`)} called${at(caller)}\n`
      : '';
  });
  return first + calls.join('');
}

/** As Perl's localtime: `Fri Nov  3 21:40:43 1995`. */
function localTime(time: number): string {
  const [weekday, month, day = '', year, clock] = new NativeDate(time).toString().split(' ');
  return `${weekday} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}`;
}

function programName({ page }: Report, { name, fullPath }: LogSettings): string {
  const path = (attempt(() => new URL(page?.url ?? '').pathname) ?? '/').replace(/\/$/, '/index.html');
  return name || (fullPath ? path : path.slice(path.lastIndexOf('/') + 1));
}

export function logEntry(report: Report, settings: LogSettings): string {
  const stamp = `${settings.timestamps ? `[${localTime(report.lastSeen)}] ` : ''}${oneLine(programName(report, settings))}: `;
  const causes = report.causes.map((cause) => {
    const blame = cause.frames.find((frame) => !frame.library) ?? null;
    return `\tcaused by ${messageText({ ...cause, blame }, false)}`;
  });
  const repeats = report.count > 1 ? `\t(seen ${report.count} times)\n` : '';
  const text = messageText(report, !!report.backtrace || settings.verbose) + causes.join('') + repeats;
  return printable(text)
    .slice(0, -1)
    .split('\n')
    .map((line) => `${stamp}${line}\n`)
    .join('');
}
