import { excerptText } from '../export/outline.js';
import { headline, labels, onlyStartedTimer, place } from '../report/describe.js';
import { cut } from '../report/limits.js';
import { oneLine, printable } from '../report/printable.js';
import type { Report } from '../report/types.js';

const MAX_PART = 2_000;

/** A report for a terminal: bounded, with its escapes spelled out, and indented so that no line passes for the tool's. */
export function summarize(report: Report): string {
  const { blame, level, causes } = report;
  const parts = [
    `${level} (${oneLine(cut(labels(report).join(', '), 100))}): ${headline(report)}`,
    blame
      ? `${onlyStartedTimer(report) ? 'timer started at' : 'at'} ${oneLine(place(blame))}${blame.mapped === false ? ' (unmapped)' : ''}`
      : '',
    blame ? excerptText(blame) : '',
    causes.map((cause) => `caused by ${headline(cause)}`).join('\n'),
  ];
  const text = parts.filter(Boolean).map((part) => printable(cut(part, MAX_PART)));
  return text.join('\n').replaceAll('\n', '\n    ');
}

export function oneLineSummary(report: Report): string {
  return oneLine(cut(headline(report), 200) + (report.blame ? ` (${cut(place(report.blame), 200)})` : ''));
}
