import { headline, place, plural } from '../report/describe.js';
import type { Group } from '../report/group.js';
import { timesSeen } from '../report/group.js';
import { oneLine, printable } from '../report/printable.js';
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

const section = ([heading, text]: Fact): string => `### ${heading}\n\n${block(text)}`;

const TITLE_LENGTH = 100;

const MAX_VARIANTS = 5;

/** A group is told by its lead, and by the words of a few others. */
function variants(group: Group): Fact[] {
  const others = group.reports.filter((report) => report !== group.lead);
  const lines = others
    .slice(-MAX_VARIANTS)
    .map((report) => `${headline(report).split('\n', 1)}${report.blame ? ` at ${place(report.blame)}` : ''}`);
  if (others.length > lines.length) lines.push(`… and ${others.length - lines.length} more`);
  return others.length
    ? [[`${plural(group.reports.length, 'variant')}, seen ${timesSeen(group)} times in all`, lines.join('\n')]]
    : [];
}

export function toMarkdown(group: Group, verbose: boolean): string {
  const report = group.lead;
  const message = headline(report);
  const title = message.trim().split('\n', 1)[0]?.slice(0, TITLE_LENGTH) ?? '';
  const parts = [
    `## ${inline(title)}`,
    ...(title === message ? [] : [block(message)]),
    ...leadSections(report).map(section),
    facts(report)
      .map(([label, text]) => `- **${label}:** ${inline(text)}`)
      .join('\n'),
    ...[...sections(report, verbose), ...variants(group)].map(section),
  ];
  return `${parts.join('\n\n')}\n`;
}
