/** A source map, as ECMA-426 has it. A part that is wrong costs the positions in it, and no more. */

import { attempt } from '../../platform/attempt.js';
import { isRecord } from '../../platform/is-record.js';
import { sleep } from '../../platform/natives.js';
import type { Mappings } from './mappings.js';
import { readMappings, segmentAt } from './mappings.js';

export interface SourceFile {
  /** A URL, or a path on disk. */
  url: string;
  /** The map gives it as an absolute path. */
  path: string | undefined;
  content: string | undefined;
  isIgnored: boolean;
}

/** A plain map is one section, and an index map several. */
interface Section {
  line: number;
  column: number;
  sources: (SourceFile | undefined)[];
  names: unknown[];
  mappings: Mappings;
}

export type SourceMap = Section[];

/** Lines and columns count from 0 here. */
export interface Original {
  source: SourceFile;
  line: number;
  column: number;
  /** The original name of what starts exactly at the position. */
  name: unknown;
}

const LARGE = 500_000;

/** Await this around work on a whole text. For a large one, that work then shares its task with nothing. */
export const pauseFor = (text: string): unknown => text.length > LARGE && sleep();

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** A URL parser would take a bundler's `webpack://@scope/name` apart, and a Windows drive for a scheme. */
const COMPLETE = /^[a-z][\w+.-]*:/i;

function resolve(source: string, root: unknown, mapUrl: string): string {
  const prefix = typeof root === 'string' && root && !COMPLETE.test(source) ? root.replace(/[\\/]?$/, '/') : '';
  const whole = prefix + source;
  return COMPLETE.test(whole) ? whole : (attempt(() => new URL(whole, mapUrl).href) ?? whole);
}

function pathOf(source: string): string | undefined {
  const path = /^(?:file:\/\/)?(?:\/?([a-z]:[\\/].*)|(\/[^/].*))/i
    .exec(source)
    ?.findLast(Boolean)
    ?.replaceAll('\\', '/');
  return (source.startsWith('file:') && attempt(() => path && decodeURIComponent(path))) || path;
}

async function sectionsOf(map: unknown, url: string, line: number, column: number): Promise<Section[]> {
  if (!isRecord(map)) return [];
  if (typeof map.mappings === 'string' && !map.sections) {
    const contents = listOf(map.sourcesContent);
    const ignored = new Set(listOf(map.ignoreList ?? map.x_google_ignoreList));
    const sources = listOf(map.sources).map((source, index): SourceFile | undefined => {
      const content = contents[index];
      if (typeof source !== 'string') return undefined;
      return {
        url: resolve(source, map.sourceRoot, url),
        path: pathOf(source),
        content: typeof content === 'string' ? content : undefined,
        isIgnored: ignored.has(index),
      };
    });
    return [{ line, column, sources, names: listOf(map.names), mappings: await readMappings(map.mappings) }];
  }
  const found: Section[] = [];
  for (const { offset, map: inner } of listOf(map.sections).filter(isRecord)) {
    if (!isRecord(offset)) continue;
    found.push(
      ...(await sectionsOf(inner, url, line + Number(offset.line), (offset.line ? 0 : column) + Number(offset.column))),
    );
  }
  return found;
}

/** Whatever is no map, such as the `index.html` that a dev server gives for a missing file, has no sections. */
export async function readMap(text: string, url: string): Promise<SourceMap> {
  await pauseFor(text);
  // A server may guard JSON with a first line of )]}'
  const map = attempt(() => JSON.parse(text.replace(/^\)\]\}.*/, '')));
  await pauseFor(text);
  return sectionsOf(map, url, 0, 0);
}

export function originalAt(map: SourceMap, line: number, column: number, orNext = false): Original | undefined {
  const section = map.findLast((section) => section.line < line || (section.line === line && section.column <= column));
  if (!section) return undefined;
  const within = column - (section.line === line ? section.column : 0);
  const [start, index = -1, sourceLine = -1, sourceColumn = -1, name = -1] =
    segmentAt(section.mappings, line - section.line, within, orNext) ?? [];
  const source = section.sources[index];
  if (!source || sourceLine < 0 || sourceColumn < 0) return undefined;
  return { source, line: sourceLine, column: sourceColumn, name: start === within && section.names[name] };
}

/** A bundler's own helpers come before all that its map covers. */
export function isPrelude(map: SourceMap, line: number, column: number): boolean {
  const section = map.find(({ mappings }) => mappings.start);
  const [firstLine = 0, firstColumn = 0] = section?.mappings.start ?? [];
  const below = line - firstLine - (section?.line ?? 0);
  return below < 0 || (below === 0 && column < firstColumn + (firstLine ? 0 : (section?.column ?? 0)));
}
