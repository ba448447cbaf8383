/** The rewrite only inserts text. This gathers the insertions, and writes the new code with its source map. */
import type { SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { TEXT_END, TEXT_START } from '../contract.js';
import type { Place } from './places.js';

/** The text is made last, since a function's notes depend on all of its body. */
export interface Insertion {
  offset: number;
  text(): string;
}

export const marked = (text: string): string => TEXT_START + text + TEXT_END;

/** Insertions at one offset keep their order. Text that is inserted at a place maps to that place too. */
export function applyInsertions(
  code: string,
  insertions: Insertion[],
  places: Place[],
): { code: string; mappings: SourceMapSegment[][] } {
  const sorted = insertions.toSorted((a, b) => a.offset - b.offset);
  const mappings: SourceMapSegment[][] = [[]];
  let [written, copiedTo, column, next] = ['', 0, 0, 0];

  function write(text: string): void {
    written += text;
    column += text.length;
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      mappings.push([]);
      column = text.length - at - 1;
    }
  }

  function copyTo(offset: number): void {
    write(code.slice(copiedTo, offset));
    copiedTo = offset;
  }

  function writeThrough(offset: number): void {
    for (let insertion = sorted[next]; insertion && insertion.offset <= offset; insertion = sorted[++next]) {
      copyTo(insertion.offset);
      write(insertion.text());
    }
  }

  for (const place of places) {
    const addMapping = (): unknown => mappings.at(-1)?.push([column, 0, place.line, place.column]);
    writeThrough(place.offset - 1);
    copyTo(place.offset);
    addMapping();
    if (sorted[next]?.offset !== place.offset) continue;
    writeThrough(place.offset);
    addMapping();
  }
  writeThrough(code.length);
  copyTo(code.length);
  return { code: written, mappings };
}
