import { headline } from '../report/describe.js';
import { oneLine, printable } from '../report/printable.js';
import type { Report } from '../report/types.js';
import { facts, sections } from './outline.js';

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

export function toMarkdown(report: Report, verbose: boolean): string {
  const message = headline(report);
  const title = message.trim().split('\n', 1)[0]?.slice(0, TITLE_LENGTH) ?? '';
  const parts = [
    `## ${inline(title)}`,
    ...(title === message ? [] : [block(message)]),
    facts(report)
      .map(([label, text]) => `- **${label}:** ${inline(text)}`)
      .join('\n'),
    ...sections(report, verbose).map(([heading, text]) => `### ${heading}\n\n${block(text)}`),
  ];
  return `${parts.join('\n\n')}\n`;
}
