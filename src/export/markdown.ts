import { headline } from '../report/describe.js';
import { type Group, timesSeen } from '../report/group.js';
import { oneLine, printable } from '../report/printable.js';
import type { Report } from '../report/types.js';
import type { Fact } from './outline.js';
import { facts, leadSections, sections } from './outline.js';

/** Backticks that nothing in `text` can close. All of a report's text goes inside such, and so is never markup. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

function inline(text: string): string {
  const fence = fenceFor(text, 1);
  const gap = fence.length > 1 ? ' ' : '';
  return fence + gap + (oneLine(text) || ' ') + gap + fence;
}

function block(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}text\n${printable(text)}\n${fence}`;
}

const TITLE_LENGTH = 100;

/** The parts of a report's Markdown, of which the first is its heading. */
function partsOf(report: Report, verbose: boolean): string[] {
  const message = headline(report);
  const title = message.trim().split('\n', 1)[0]?.slice(0, TITLE_LENGTH) ?? '';
  const section = ([heading, text]: Fact): string => `### ${heading}\n\n${block(text)}`;
  return [
    inline(title),
    ...(title === message ? [] : [block(message)]),
    ...leadSections(report).map(section),
    ...facts(report).map(([label, text]) => `- **${label}:** ${inline(text)}`),
    ...sections(report, verbose).map(section),
  ];
}

/** The facts are one list. */
const joined = (parts: string[]): string =>
  parts.reduce(
    (text, part, index) => `${text}${part[0] === '-' && parts[index - 1]?.[0] === '-' ? '\n' : '\n\n'}${part}`,
  );

/** The lead is told in full, and each other variant by what differs from it. */
export function toMarkdown(group: Group, verbose: boolean): string {
  const { lead, reports } = group;
  const told = partsOf(lead, verbose);
  const variants = reports
    .filter((report) => report !== lead)
    .map((report, index) => {
      const own = partsOf(report, verbose).filter((part, at) => !at || !told.includes(part));
      return `\n### Variant ${index + 2} of ${reports.length}: ${joined(own.map((part) => part.replace(/^#/, '##')))}\n`;
    });
  const count = variants.length
    ? [
        `### ${reports.length} variants, seen ${timesSeen(group)} times in all\n\nEach of the others has only what differs from the first.`,
      ]
    : [];
  return `## ${joined([...told, ...count])}\n${variants.join('')}`;
}
