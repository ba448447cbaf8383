/** The places that an engine's frame can point at, and the function that each belongs to. */
import { dirname, resolve } from 'node:path';
import { decode } from '@jridgewell/sourcemap-codec';

/** The source map of code that a compiler has made. */
export interface InputMap {
  mappings: string;
  sources?: readonly (string | null)[];
}

/** In the code that is being rewritten. Lines and columns count from 0. */
export interface Place {
  offset: number;
  line: number;
  column: number;
  /** The index of the rewritten function whose own body it is in, or `NO_OWNER`. */
  owner: number;
}

export const NO_OWNER = -1;

export interface Places {
  /** A later mark at the same offset replaces the owner. */
  mark(offset: number, owner: number): void;
  /** In the order of the code. */
  list(): Place[];
}

export function createPlaces(code: string): Places {
  const UNMARKED = -2;
  const owners = new Int32Array(code.length).fill(UNMARKED);
  return {
    mark(offset, owner) {
      owners[offset] = owner;
    },
    list() {
      const places: Place[] = [];
      for (let offset = 0, line = 0, lineStart = 0; offset < code.length; offset++) {
        const owner = owners[offset] as number;
        if (owner !== UNMARKED) places.push({ offset, line, column: offset - lineStart, owner });
        if (code[offset] === '\n') [line, lineStart] = [line + 1, offset + 1];
      }
      return places;
    },
  };
}

type Original = Omit<Place, 'offset'> & { source?: number };

/** Each place goes by the last mapping at or before it on its line, as it does when a bundler joins two maps. */
function originalsOf(places: Place[], { mappings }: InputMap): Original[] {
  const lines = decode(mappings);
  const originals: Original[] = [];
  let [currentLine, at] = [-1, -1];
  for (const { line, column, owner } of places) {
    const segments = lines[line] ?? [];
    if (line !== currentLine) [currentLine, at] = [line, -1];
    while ((segments[at + 1]?.[0] ?? Infinity) <= column) at++;
    const segment = segments[at];
    if (segment && segment.length !== 1)
      originals.push({ source: segment[1], line: segment[2], column: segment[3], owner });
  }
  return originals.sort((a, b) => Number(a.source) - Number(b.source) || a.line - b.line || a.column - b.column);
}

/** Where a function's own body is in the original. */
export interface Extent {
  file: string;
  spans: number[];
}

/** By the functions' indexes. A compiler may scatter a function, so each run of its places is a span of its own. */
export function extentsOf(places: Place[], file: string, map: InputMap | undefined): Extent[] {
  const originals: Original[] = map ? originalsOf(places, map) : places;
  const sources = (map?.sources ?? []).map((source) =>
    source ? resolve(dirname(file.replace(/\?.*/, '')), source) : file,
  );
  const files = (sources.length ? sources : [file]).map((path) => path.replace(/\?.*/, '').replaceAll('\\', '/'));
  const extents: Extent[] = [];
  let previous = NO_OWNER;
  for (const { source = 0, line, column, owner } of originals) {
    if (owner !== NO_OWNER) {
      extents[owner] ??= { file: files[source] ?? file, spans: [] };
      const { spans, file: own } = extents[owner];
      if (own !== files[source]) continue;
      if (owner === previous) spans.splice(-2, 2, line + 1, column + 1);
      else spans.push(line + 1, column + 1, line + 1, column + 1);
    }
    previous = owner;
  }
  return extents;
}
