/**
 * Reads a map's `mappings` where they lie. Each number is relative to the one before, so one pass notes the running
 * totals every so often, and a look-up decodes only from the nearest such mark. Nothing is kept per segment.
 */
import { sleep } from '../../platform/natives.js';

/** All count from 0. A segment with no source has only its column, and one with no name has four fields. */
export type Segment = [column: number, source?: number, line?: number, sourceColumn?: number, name?: number];

interface Cursor {
  offset: number;
  line: number;
  /** The running totals of a segment's five fields. */
  totals: number[];
}

export interface Mappings {
  text: string;
  marks: Cursor[];
  /** The standard lets a line's segments come in any order. */
  isSorted: boolean;
  /** The first position that is mapped. */
  start?: [line: number, column: number];
}

const DIGITS = new Int8Array(128).fill(-1);
[...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'].forEach((char, value) => {
  DIGITS[char.charCodeAt(0)] = value;
});
const SEMICOLON = 59;

const MARK_EVERY = 8_000;
const MARKS_PER_TASK = 50;

/** Moves past the next segment, and returns how many fields it has: 0 at the end of the text. */
function advance(text: string, cursor: Cursor): number {
  const { totals } = cursor;
  let fields = 0;
  let value = 0;
  let shift = 0;
  for (; cursor.offset < text.length; cursor.offset++) {
    const code = text.charCodeAt(cursor.offset);
    const digit = DIGITS[code] ?? -1;
    if (digit < 0) {
      if (fields) break;
      if (code !== SEMICOLON) continue;
      cursor.line++;
      totals[0] = 0;
    } else {
      // Five bits to a digit, and the sixth says that more follow. The lowest bit of the whole is the sign.
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit & 32) continue;
      if (fields < 5) (totals[fields++] as number) += value & 1 ? -(value >>> 1) : value >>> 1;
      value = shift = 0;
    }
  }
  return fields;
}

const copy = (cursor: Cursor): Cursor => ({ ...cursor, totals: [...cursor.totals] });

/** A long text is read over several tasks, so that the page can draw in between. */
export async function readMappings(text: string): Promise<Mappings> {
  const cursor: Cursor = { offset: 0, line: 0, totals: [0, 0, 0, 0, 0] };
  const mappings: Mappings = { text, marks: [], isSorted: true };
  do {
    if (mappings.marks.push(copy(cursor)) % MARKS_PER_TASK === 0) await sleep();
    readStretch(mappings, cursor);
  } while (cursor.offset < text.length);
  return mappings;
}

function readStretch(mappings: Mappings, cursor: Cursor): void {
  for (const end = cursor.offset + MARK_EVERY; cursor.offset < end; ) {
    const { line } = cursor;
    const before = cursor.totals[0] as number;
    if (!advance(mappings.text, cursor)) return;
    const column = cursor.totals[0] as number;
    if (cursor.line === line && column < before) mappings.isSorted = false;
    mappings.start ??= [cursor.line, column];
  }
}

/** The segment that holds a position: the nearest that starts at it or before it on its line, or else with `orNext` the line's first. */
export function segmentAt(
  { text, marks, isSorted }: Mappings,
  line: number,
  column: number,
  orNext = false,
): Segment | undefined {
  const after = marks.findIndex(
    (mark) => mark.line > line || (mark.line === line && !(isSorted && (mark.totals[0] as number) < column)),
  );
  // The segment just before a mark may be the one, so the search starts a mark earlier.
  const cursor = copy(marks[Math.max(0, (after < 0 ? marks.length : after) - 2)] as Cursor);
  let found: Segment | undefined;
  for (let fields = advance(text, cursor); fields && cursor.line <= line; fields = advance(text, cursor)) {
    const start = cursor.totals[0] as number;
    if (cursor.line < line) continue;
    if (start > column && isSorted) return found ?? (orNext ? (cursor.totals.slice(0, fields) as Segment) : undefined);
    if (start <= column && start >= (found?.[0] ?? 0) && found?.[0] !== column)
      found = cursor.totals.slice(0, fields) as Segment;
  }
  return found;
}
