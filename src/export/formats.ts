import { groupsOf } from '../report/group.js';
import { withoutCurrent } from '../report/schema.js';
import type { Format, Report } from '../report/types.js';
import { toHtml } from './html.js';
import { toJson } from './json.js';
import { type LogSettings, logEntry } from './log.js';
import { toMarkdown } from './markdown.js';

interface Writer {
  extension: string;
  write(reports: Report[], settings: LogSettings): string;
}

export const FORMATS: Record<Format, Writer> = {
  json: { extension: 'json', write: (reports) => toJson(reports.map(withoutCurrent) as Report[]) },
  log: {
    extension: 'log',
    write: (reports, settings) =>
      reports
        .toSorted((a, b) => a.lastSeen - b.lastSeen)
        .map((report) => logEntry(report, settings))
        .join(''),
  },
  markdown: {
    extension: 'md',
    write: (reports, { verbose }) =>
      groupsOf(reports)
        .map((group) => toMarkdown(group, verbose))
        .join('\n') || 'No reports.\n',
  },
  html: { extension: 'html', write: (reports, { verbose }) => toHtml(reports, verbose) },
};

export function writerFor(format: Format): Writer {
  if (Object.hasOwn(FORMATS, format)) return FORMATS[format];
  throw new TypeError(`Carp: unknown format "${String(format)}". The formats are ${Object.keys(FORMATS).join(', ')}.`);
}
