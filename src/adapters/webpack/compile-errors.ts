/** A build's errors, each on a line of the file as it was written. */
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type CompileText, compileCapture, readCompileText } from '../../dev-server/compile-text.js';
import { forwardSlashes } from '../../dev-server/set-up.js';
import { attempt } from '../../platform/attempt.js';
import type { Capture } from '../../report/capture.js';
import type { CompileError, Stats } from './compiler.js';

const MAX_ERRORS = 20;
const UNRESOLVED = /Can't resolve '(.+?)'/;
/** In the message of webpack's own parser, whose code frame has no marks. */
const PARSED_AT = /^Module parse failed: .*\((\d+):(\d+)\)$[\s\S]*?^> ?(.*)/m;

/** A loader may have moved the code before the error was found. So a position counts only where the file bears it out. */
function placeIn(lines: string[], { message, marked }: CompileText): { line: number; column: number } | undefined {
  const [, parsedLine, parsedColumn, parsedText = ''] = PARSED_AT.exec(message) ?? [];
  const named = parsedLine ? { line: Number(parsedLine), column: Number(parsedColumn) + 1, text: parsedText } : marked;
  if (named && lines[named.line - 1]?.trim() === named.text.trim()) return { line: named.line, column: named.column };
  const request = UNRESOLVED.exec(message)?.[1];
  const columnIn = (line: string): number =>
    request ? Math.max(...[...`'"\``].map((quote) => line.indexOf(quote + request + quote))) : -1;
  const isImport = (line: string): boolean => columnIn(line) >= 0 && !/^\s*(?:\/[/*]|\*)/.test(line);
  const index = lines.findIndex(request ? isImport : (line) => !!line.trim() && line.trim() === named?.text.trim());
  return index < 0 ? undefined : { line: index + 1, column: Math.max(0, columnIn(lines[index] ?? '')) + 1 };
}

function captureOf({ message = '', moduleIdentifier = '', file = '' }: CompileError, root: string): Capture {
  const text = readCompileText(message);
  // An identifier has the module's type and loaders ahead of its path, and its query and layer behind.
  const ofModule = moduleIdentifier.replace(/.*!|^[\w/-]+\|/g, '').replace(/[?|].*/, '');
  const path = resolve(root, ofModule || file.replace(/:\d+:\d+$/, ''));
  const lines = attempt(() => readFileSync(path, 'utf8').split(/\r?\n/));
  const place = lines && placeIn(lines, text);
  const url = forwardSlashes(relative(root, path));
  if (!place) return compileCapture('bundler', lines ? `${url}: ${text.message}` : text.message, undefined, text.frame);
  const frame = place.line === text.marked?.line ? text.frame : `${place.line} | ${lines[place.line - 1]}`;
  return compileCapture(
    'bundler',
    text.message.replace(/\n(?:You may need|File was processed).*/s, ''),
    { url, ...place },
    frame,
  );
}

export function compileErrorsOf(stats: Stats, root: string): Capture[] {
  const { errors = [] } = stats.hasErrors() ? stats.toJson({ all: false, errors: true }) : {};
  return errors.slice(0, MAX_ERRORS).map((error) => captureOf(error, root));
}
