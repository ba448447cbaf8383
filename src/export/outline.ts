/** What the Markdown and HTML exports say about a report, before either gives it a form. */

import {
  bodiesOf,
  callText,
  codeAt,
  foldFrames,
  joinText,
  labels,
  leadNotes,
  levelText,
  onlyStartedTimer,
  otherNotes,
  placeText,
  plural,
  requestLines,
  rewordedMessage,
  whyNoBlame,
} from '../report/describe.js';
import { preview } from '../report/preview.js';
import type { Frame, Report } from '../report/types.js';
import { clockText, seenText } from './time.js';

export type Fact = [label: string, text: string];

function frameText(frame: Frame): string {
  return `${callText(frame)} at ${placeText(frame)}`;
}

export function facts(report: Report): Fact[] {
  const { blame, complainer, page } = report;
  const all: Fact[] = [
    [
      onlyStartedTimer(report) ? 'Timer started in' : 'Blamed',
      blame ? frameText(blame) : `nothing. ${whyNoBlame(report)}`,
    ],
    ['Why', blame?.why ?? ''],
    ['Complaint from', complainer ? frameText(complainer) : ''],
    ['Status', report.current ? 'current' : 'earlier: not seen since the last reload or edit'],
    ['Level', [levelText(report), ...labels(report)].join(', ')],
    ['Seen', seenText(report)],
    ['Page', page?.url ?? ''],
    ['Browser', page?.browser ?? ''],
  ];
  return all.filter(([, text]) => text);
}

function stackText(frames: Frame[], verbose: boolean): string {
  const isUnfolded = verbose || frames.every((frame) => frame.library);
  const runs = isUnfolded ? frames.map((frame): [Frame] => [frame]) : foldFrames(frames, -2);
  const lines = runs.flatMap(([first, ...rest]) => [
    ...(first.via ? [`${joinText(frames, frames.indexOf(first))}:`] : []),
    first.library && !isUnfolded ? `… ${plural(rest.length + 1, 'frame')} in ${first.package}` : frameText(first),
    ...(codeAt(first) ? [`    ${codeAt(first)}`] : []),
  ]);
  return lines.join('\n');
}

export function excerptText({ excerpt, line }: Frame): string {
  if (!excerpt) return '';
  const width = String(excerpt.start + excerpt.lines.length).length;
  const rows = excerpt.lines.map((text, index) => {
    const number = excerpt.start + index;
    const row = `${number === line ? '>' : ' '} ${String(number).padStart(width)} | ${text}`;
    const indent = text.slice(0, Math.max(0, excerpt.mark - 1)).replace(/[^\t]/g, ' ');
    return number === line ? `${row}\n  ${' '.repeat(width)} | ${indent}^` : row;
  });
  return rows.join('\n');
}

/** The titled blocks of plain text that stand directly under the message. */
export function leadSections(report: Report): Fact[] {
  const { request } = report;
  const all: Fact[] = [
    ['Explanation', leadNotes(report).join('\n')],
    ['Request', requestLines(report).join()],
    ...bodiesOf(request),
  ];
  return all.filter(([, text]) => text);
}

/** The titled blocks of plain text that follow the facts. */
export function sections(report: Report, verbose: boolean): Fact[] {
  const cut = report.framesCut ? `\n… ${plural(report.framesCut, 'frame')} cut` : '';
  const all: Fact[] = [
    ['Code', report.blame ? excerptText(report.blame) : ''],
    ['Notes', otherNotes(report).join('\n')],
    ['Whole message', rewordedMessage(report)],
    ['Stack', stackText(report.frames, verbose) + cut],
    ...report.causes.map(
      (cause): Fact => ['Caused by', `${cause.name}: ${cause.message}\n${stackText(cause.frames, verbose)}`.trim()],
    ),
    ['Values', report.values?.map(preview).join('\n') ?? ''],
    [
      'What led up to it',
      report.trail?.map((step) => `${clockText(step.time)} ${step.kind} ${step.text}`).join('\n') ?? '',
    ],
  ];
  return all.filter(([, text]) => text);
}
