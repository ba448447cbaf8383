import { redactCode } from '../../redact/code.js';
import type { Scrubber } from '../../redact/scrubber.js';
import { plainLine } from '../../report/group.js';
import type { Excerpt } from '../../report/types.js';

/** More source than an excerpt shows, so that redaction sees a secret whole before anything is cut. */
export interface Surroundings {
  text: string;
  /** The frame's line in the file, and its place in `text`. */
  line: number;
  offset: number;
  ordinal: number;
}

const CONTEXT_LINES = 4;
const SHOWN_WIDTH = 200;
/** Enough to hold the start of a 4096-bit private key. */
const LEAD_IN_LINES = 60;
const KEPT_WIDTH = 3000;

/** How many earlier lines read the same. A file may have 100,000, so only those with its words are compared. */
function ordinalOf(lines: string[], line: number): number {
  const own = lines[line - 1] ?? '';
  if (own.length > KEPT_WIDTH) return 0;
  // The longest is the likeliest to rule a line out.
  const words = (own.match(/\w+/g) ?? ['']).sort((a, b) => b.length - a.length);
  const plain = plainLine(own);
  const isEqual = (other: string): boolean => words.every((word) => other.includes(word)) && plainLine(other) === plain;
  return lines.slice(0, line - 1).filter((other) => other.includes(words[0] ?? '') && isEqual(other)).length;
}

export function surroundings(lines: string[], line: number, column: number): Surroundings | undefined {
  const own = lines[line - 1];
  // A position outside the text shows that this is not the text that ran.
  if (own === undefined || column < 1 || column > own.length + 1) return undefined;
  const others = (from: number, to: number): string[] =>
    lines.slice(Math.max(0, from), to).map((text) => text.slice(0, KEPT_WIDTH));
  const start = Math.max(0, column - KEPT_WIDTH);
  const above = [...others(line - LEAD_IN_LINES, line - 1), ''].join('\n');
  // Joining makes a new string. A slice would keep the whole source alive.
  const text = [above + own.slice(start, column + KEPT_WIDTH), ...others(line, line + CONTEXT_LINES), ''].join('\n');
  return { text, line, offset: above.length + column - 1 - start, ordinal: ordinalOf(lines, line) };
}

export function excerptOf({ text, line, offset, ordinal }: Surroundings, scrubber: Scrubber): Excerpt {
  const lines = redactCode(text, scrubber).split(/\r?\n/).slice(0, -1);
  const lead = text.slice(0, offset).split('\n');
  const index = lead.length - 1;
  const isIntact = lines[index]?.startsWith(lead[index] ?? '');
  const column = (isIntact ? lead[index] : redactCode(lead[index] ?? '', scrubber))?.length ?? 0;
  // A minified line is shown around its column.
  const skipped = column > SHOWN_WIDTH - 40 ? column - SHOWN_WIDTH / 4 : 0;
  const first = Math.max(0, index - CONTEXT_LINES);
  const shown = lines.slice(first).map((whole, at) => {
    const rest = skipped && first + at === index ? `…${whole.slice(skipped + 1)}` : whole;
    return rest.length > SHOWN_WIDTH ? `${rest.slice(0, SHOWN_WIDTH)}…` : rest;
  });
  while (shown.length > index - first + 1 && !shown.at(-1)?.trim()) shown.pop();
  return { start: line - index + first, lines: shown, mark: column - skipped + 1, ...(ordinal > 0 && { ordinal }) };
}
