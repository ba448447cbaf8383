/** CGI::Carp's stamped log lines. */

import type { Settings } from '../options/options.js';
import { attempt } from '../platform/attempt.js';
import { NativeDate } from '../platform/natives.js';
import { blamedIndex, bodiesOf, joinedBy, leadNotes, requestLine, viaAt } from '../report/describe.js';
import { at, callLines, shortText } from '../report/message.js';
import { oneLine, printable } from '../report/printable.js';
import type { Report } from '../report/types.js';

export type LogSettings = Pick<Settings, 'name' | 'timestamps' | 'fullPath' | 'verbose'>;

/** As Perl's localtime: `Fri Nov  3 21:40:43 1995`. */
function localTime(time: number): string {
  const [weekday, month, day = '', year, clock] = new NativeDate(time).toString().split(' ');
  return `${weekday} ${month} ${day.replace(/^0/, ' ')} ${clock} ${year}`;
}

function programName({ page }: Report, { name, fullPath }: LogSettings): string {
  const path = (attempt(() => new URL(page?.url ?? '').pathname) ?? '/').replace(/\/$/, '/index.html');
  return name || (fullPath ? path : path.slice(path.lastIndexOf('/') + 1));
}

/** What stands directly under the message. */
function explanation(report: Report): string {
  const { request } = report;
  const texts = [
    ...leadNotes(report),
    ...(request ? [requestLine(request)] : []),
    ...bodiesOf(request).map((body) => body.join(': ')),
  ];
  return texts.map((text) => `\t${text.replaceAll('\n', '\n\t')}\n`).join('');
}

export function logEntry(report: Report, settings: LogSettings): string {
  const stamp = `${settings.timestamps ? `[${localTime(report.lastSeen)}] ` : ''}${oneLine(programName(report, settings))}: `;
  const causes = report.causes.map((cause) => {
    const blamed = { ...cause, blame: cause.frames.find((frame) => !frame.library) ?? null };
    return `\tcaused by ${shortText(blamed)}${callLines(blamed, false)}`;
  });
  const via = viaAt(report.frames, blamedIndex(report));
  const joined = via && report.blame ? `\t${oneLine(joinedBy(via))}${at(report.blame)}.\n` : '';
  const repeats = report.count > 1 ? `\t(seen ${report.count} times)\n` : '';
  const calls = callLines(report, !!report.backtrace || settings.verbose);
  const text = shortText(report) + explanation(report) + calls + joined + causes.join('') + repeats;
  return printable(text)
    .slice(0, -1)
    .split('\n')
    .map((line) => `${stamp}${line}\n`)
    .join('');
}
