/** Maps the server's frames with the maps that its process has, and reads their code from the disk. */
import { readFileSync } from 'node:fs';
import { createRequire, type SourceMap } from 'node:module';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { surroundings } from '../blame/maps/excerpt.js';
import type { Located, RawFrame } from '../blame/maps/frames.js';
import { attempt } from '../platform/attempt.js';

/** Gives the map of a script that the server has run, by its name in a stack trace. */
export type FindMap = (url: string) => SourceMap | undefined | Promise<SourceMap | undefined>;

const IN_PACKAGE = /[\\/]node_modules[\\/]/;
/** This file is built into dist/module/server and dist/commonjs/server. A linked Carp lies outside `node_modules`. */
const OWN_FOLDER = resolve(fileURLToPath(import.meta.url), '../../..') + sep;
const { cache } = createRequire(import.meta.url);

/** Vite escapes the white space in a path, since that becomes a `sourceURL`. */
const pathOf = (url: string): string =>
  (url.startsWith('file:') && attempt(() => fileURLToPath(url))) || url.replaceAll('%20', ' ');

function originalOf({ url, line, column }: RawFrame, map: SourceMap): Pick<Located, 'source' | 'line' | 'column'> {
  const entry = map.findEntry(line - 1, column - 1);
  // For a line that has no mapping, Node gives the last of an earlier line.
  if (!('originalSource' in entry) || !entry.originalSource || entry.generatedLine !== line - 1)
    return { line, column };
  const source = pathOf(entry.originalSource);
  return {
    source: /^[\w-]{2,}:/.test(source) ? source : resolve(dirname(pathOf(url)), source),
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
  };
}

/** Node names a file that it runs as it is by its URL, or has it among its CommonJS modules. */
const isAsWritten = (url: string): boolean => url.startsWith('file:') || url in cache;

/** With no `findMap`, the frame has been mapped already. */
export async function locate(frame: RawFrame, findMap: FindMap | undefined): Promise<Located> {
  const { url } = frame;
  const path = pathOf(url);
  if (!url || url.startsWith('node:')) return frame;
  if (path.startsWith(OWN_FOLDER)) return { ...frame, isRuntime: true };
  const map = IN_PACKAGE.test(path) ? undefined : await attempt(() => findMap?.(url));
  const original = map ? originalOf(frame, map) : (!findMap || isAsWritten(url)) && { source: path };
  const located: Located = { ...frame, ...original };
  const { source, line, column } = located;
  // What a script has beside its mapped code is the bundler's own.
  if (!source) return { ...located, isRuntime: !!map };
  if (IN_PACKAGE.test(source)) return located;
  const text = attempt(() => readFileSync(source.replace(/\?.*/, ''), 'utf8'));
  // A generated module has no file, and so nothing for the developer to edit.
  if (text === undefined) return { ...located, isRuntime: true };
  return { ...located, surroundings: surroundings(text.split('\n'), line, column) };
}
