/** One served script and its map: finds the original position of a frame in it. */

import { attempt } from '../../platform/attempt.js';
import type { Heading } from './bundled-modules.js';
import { moduleHeadings } from './bundled-modules.js';
import { firstUse, withoutAdditions } from './compiled.js';
import { surroundings } from './excerpt.js';
import { decodeDataUrl, evalModuleMap, mapComment } from './find-map.js';
import type { Located, RawFrame } from './frames.js';
import { originalName } from './function-name.js';
import { projectRoot } from './project-root.js';
import type { SourceFile, SourceMap } from './source-map.js';
import { isPrelude, originalAt, pauseFor, readMap } from './source-map.js';

export interface Download {
  /** After redirects. */
  url: string;
  text(): Promise<string>;
  isHtml: boolean;
  /** The server's time, from which a cached copy's age can be told. */
  date: number;
  /** The `SourceMap` header. */
  mapUrl: string | null;
}

export type Downloader = (url: string, cache: RequestCache) => Promise<Download | undefined>;

/** Gets a file that belongs to this script. Each is fetched once, and a failure is remembered. */
export type Fetch = Downloader;

/** The heavy, decoded form, which is let go when unused. */
export interface Script {
  lines: string[];
  map?: SourceMap | undefined;
  text?: string;
  headings?: Heading[];
  /** The project's folder, once a source has shown it. */
  root?: string | undefined;
  sources: Map<SourceFile, Promise<string[]>>;
}

/** A script that the page loaded this long before its map was fetched may have been rebuilt in between. */
const MAY_BE_REBUILT = 2_000;

function inlineMap(dataUrl: string, scriptUrl: string): Promise<SourceMap> {
  return readMap(attempt(() => decodeDataUrl(dataUrl)) ?? '', scriptUrl);
}

async function linkedMap(reference: string, script: Download, fetch: Fetch): Promise<SourceMap | undefined> {
  const url = attempt(() => new URL(reference, script.url).href);
  // The page never loaded the map, so a cached copy may be of an earlier build.
  const file = url && (await fetch(url, 'no-cache'));
  if (!file) return undefined;
  // The map of a newer build would blame an innocent line.
  const latest = file.date - script.date >= MAY_BE_REBUILT && (await fetch(script.url, 'no-cache'));
  return latest && (await latest.text()) !== (await script.text()) ? undefined : readMap(await file.text(), url);
}

/** React replays a server's frames in the page, with the server's file in their URL. Next.js serves that file's map. */
async function loadReplayed(file: string, fetch: Fetch): Promise<Script> {
  const map = await fetch(`/__nextjs_source-map?filename=${encodeURIComponent(decodeURI(file))}`, 'no-cache');
  return { lines: [], map: map && (await readMap(await map.text(), file)), sources: new Map() };
}

export async function loadScript(url: string, fetch: Fetch): Promise<Script> {
  const replayed = /^about:\/\/React\/[^/]+\/(.+)\?/.exec(url)?.[1];
  if (replayed && Object.hasOwn(globalThis, 'next')) return loadReplayed(replayed, fetch);
  // The cached copy is the one that the page is running, even if the file has changed since.
  const file = /^(https?|blob):/.test(url) ? await fetch(url, 'force-cache') : undefined;
  const text = (await file?.text()) ?? '';
  // A map comment in a page belongs to one of its scripts or styles, whose lines are not the page's.
  const reference = file && !file.isHtml && (file.mapUrl ?? mapComment(text));
  // A script's URL that now gives a page is a dev server's fallback for a file that is gone.
  const isFallback = file?.isHtml && /\.[cm]?[jt]sx?(\?|$)/.test(url);
  const script: Script = { text, lines: text && !isFallback ? await linesOf(text) : [], sources: new Map() };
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
    // The module's URL stands in for its text, since that is where its path in the project shows.
    if (reference) return { text: url, lines: [], map: await inlineMap(reference, ''), sources: new Map() };
  }
  return { lines: [], sources: new Map() };
}

async function linesOf(text: string): Promise<string[]> {
  await pauseFor(text);
  const lines = text.split('\n');
  await pauseFor(text);
  return lines;
}

async function sourceLines({ url, content }: SourceFile, scriptUrl: string, fetch: Fetch): Promise<string[]> {
  if (content !== undefined) return linesOf(content);
  // A source at the script's own address would come back compiled.
  const isApart = /^https?:/.test(url) && !scriptUrl.startsWith(url) && !url.includes('/node_modules/');
  const file = isApart ? await fetch(url, 'no-cache') : undefined;
  return file && !file.isHtml ? linesOf(await file.text()) : [];
}

/** Whether a script is served under the name of its own source, as by Vite. */
function isCompiledFrom(map: SourceMap, url: string): boolean {
  const [path] = url.split('?');
  return map.some(({ sources }) => sources.some((source) => source?.url.split('?')[0] === path));
}

/** For a frame in code that a compiler wrote. Its served position would pass for a line of the app's file. */
const withoutPosition = (frame: RawFrame): Located => ({ ...frame, line: 0, column: 0, isRuntime: true });

export async function locate(frame: RawFrame, script: Script, fetch: Fetch): Promise<Located> {
  const { text = '', lines, map = [], sources } = script;
  const served = firstUse(lines, frame.line - 1) ?? [frame.line - 1, frame.column - 1];
  const isRuntime = isPrelude(map, ...served);
  // Firefox may place an error at a property's key, ahead of the first thing that is mapped on its line.
  const original = originalAt(map, ...served, !isRuntime);
  if (!original && isCompiledFrom(map, frame.url)) return withoutPosition(frame);
  if (!original) {
    return {
      ...frame,
      isRuntime: frame.isRuntime || isRuntime,
      surroundings: surroundings(lines, frame.line, frame.column),
    };
  }
  const { source, line } = original;
  const isServedText = !!source.content && text.startsWith(source.content);
  const column = isServedText ? withoutAdditions(lines[line]?.slice(0, original.column) ?? '').length : original.column;
  if (!sources.has(source)) {
    const loading = sourceLines(source, frame.url, fetch);
    sources.set(source, isServedText ? loading.then((all) => all.map(withoutAdditions)) : loading);
    if (source.path) script.root ??= projectRoot(source.path, text);
  }
  const written = (await sources.get(source)) ?? [];
  // A compiler's map may point past the end of the file.
  if (written.length && line >= written.length) return withoutPosition(frame);
  const root = source.path && script.root;
  script.headings ??= moduleHeadings(lines, map);
  return {
    ...frame,
    function: originalName(frame.function, map, lines, frame.line, frame.column),
    source: (root && source.path) || source.url,
    root,
    line: line + 1,
    column: column + 1,
    isIgnored: source.isIgnored,
    bundled: script.headings.findLast(([start]) => start < frame.line)?.[1],
    surroundings: surroundings(written, line + 1, column + 1),
  };
}
