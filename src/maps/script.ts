/** One served script and its map: finds the original position of a frame in it. */
import { decodedMappings, type TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import { attempt } from '../host/guard.js';
import { sleep } from '../host/natives.js';
import type { Download, Downloader } from './download.js';
import { surroundings } from './excerpt.js';
import { decodeDataUrl, evalModuleMap, mapComment, readMap } from './find-map.js';
import type { Located, RawFrame } from './frames.js';
import { originalName } from './function-name.js';

/** Gets a file that belongs to this script. Each is fetched once, and a failure is remembered. */
export type Fetch = Downloader;

/** The heavy, decoded form, which is let go when unused. */
export interface Script {
  lines: string[];
  map?: TraceMap | undefined;
  sources: Map<number, Promise<string[]>>;
}

/** Above this, each step of decoding gets a task of its own, so that the page can draw in between. */
const LARGE = 500_000;

/** A script that the page loaded this long before its map was fetched may have been rebuilt in between. */
const MAY_BE_REBUILT = 2_000;

async function decode(text: string | undefined, url: string): Promise<TraceMap | undefined> {
  if (!text) return undefined;
  const map = attempt(() => readMap(text, url));
  if (text.length > LARGE) await sleep();
  return map && attempt(() => decodedMappings(map)) && map;
}

function inlineMap(dataUrl: string, scriptUrl: string): Promise<TraceMap | undefined> {
  return decode(
    attempt(() => decodeDataUrl(dataUrl)),
    scriptUrl,
  );
}

async function linkedMap(reference: string, script: Download, fetch: Fetch): Promise<TraceMap | undefined> {
  const url = attempt(() => new URL(reference, script.url).href);
  // The page never loaded the map, so a cached copy may be of an earlier build.
  const file = url && (await fetch(url, 'no-cache'));
  if (!file) return undefined;
  // The map of a newer build would blame an innocent line.
  const latest = file.date - script.date >= MAY_BE_REBUILT && (await fetch(script.url, 'no-cache'));
  return latest && (await latest.text()) !== (await script.text()) ? undefined : decode(await file.text(), url);
}

export async function loadScript(url: string, fetch: Fetch): Promise<Script> {
  // The cached copy is the one that the page is running, even if the file has changed since.
  const file = /^(https?|blob):/.test(url) ? await fetch(url, 'force-cache') : undefined;
  const text = (await file?.text()) ?? '';
  // A map comment in a page belongs to one of its scripts or styles, whose lines are not the page's.
  const reference = file && !file.isHtml && (file.mapUrl ?? mapComment(text));
  // A script's URL that now gives a page is a dev server's fallback for a file that is gone.
  const isFallback = file?.isHtml && /\.[cm]?[jt]sx?(\?|$)/.test(url);
  const script: Script = { lines: text && !isFallback ? text.split('\n') : [], sources: new Map() };
  if (reference)
    script.map = await (reference.startsWith('data:')
      ? inlineMap(reference, file.url)
      : linkedMap(reference, file, fetch));
  return script;
}

/** `bundles` give the text of the page's scripts, newest first, so that a hot update wins over the bundle that it patches. */
export async function loadEvalModule(url: string, bundles: (() => Promise<string>)[]): Promise<Script> {
  for (const textOf of bundles) {
    const text = await textOf();
    const reference = text && attempt(() => evalModuleMap(text, url));
    if (reference) return { lines: [], map: await inlineMap(reference, ''), sources: new Map() };
  }
  return { lines: [], sources: new Map() };
}

async function sourceLines(map: TraceMap, index: number, scriptUrl: string, fetch: Fetch): Promise<string[]> {
  const content = map.sourcesContent?.[index];
  if (typeof content === 'string') return content.split('\n');
  // A source at the script's own address would come back compiled.
  const url = map.resolvedSources[index] ?? '';
  const isApart = /^https?:/.test(url) && !scriptUrl.startsWith(url) && !url.includes('/node_modules/');
  const file = isApart ? await fetch(url, 'no-cache') : undefined;
  return file && !file.isHtml ? (await file.text()).split('\n') : [];
}

export async function locate(frame: RawFrame, { lines, map, sources }: Script, fetch: Fetch): Promise<Located> {
  const segment = map && traceSegment(map, frame.line - 1, frame.column - 1);
  if (!map || !segment || segment.length === 1) {
    const mappings = map ? decodedMappings(map) : [];
    const first = mappings.findIndex((row) => row.length);
    // A bundler's own helpers come before all that its map covers.
    const isPrelude =
      frame.line - 1 < first || (frame.line - 1 === first && frame.column <= (mappings[first]?.[0]?.[0] ?? 0));
    return {
      ...frame,
      isRuntime: frame.isRuntime || isPrelude,
      surroundings: surroundings(lines, frame.line, frame.column),
    };
  }
  const [, index, line, column] = segment;
  if (!sources.has(index)) sources.set(index, sourceLines(map, index, frame.url, fetch));
  const listed = map.sources[index] ?? '';
  return {
    ...frame,
    function: originalName(frame.function, map, lines, frame.line, frame.column),
    // A URL resolver takes a Windows path for a relative one.
    source: /^[a-z]:[\\/]/i.test(listed) ? listed : (map.resolvedSources[index] ?? listed),
    line: line + 1,
    column: column + 1,
    isIgnored: !!map.ignoreList?.includes(index),
    surroundings: surroundings((await sources.get(index)) ?? [], line + 1, column + 1),
  };
}
