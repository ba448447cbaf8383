/** What browsers leave out when a module fails: which one it was, and where its syntax error is. */

import type { Origin } from '../../core/sources/record.js';
import { fetchedScripts } from '../../core/sources/scripts.js';
import { isError, read, readText } from '../../core/values/inspect.js';
import type { Config } from '../../options/config.js';
import { attempt } from '../../platform/attempt.js';
import { now } from '../../platform/natives.js';
import { type Capture, type Position, positionOf } from '../../report/capture.js';
import { MAX_PATH } from '../../report/limits.js';
import { hiddenFrame } from '../hidden-frame.js';

/** A browser may fetch a module's imports well ahead of running it. */
const RECENT = 3_000;

type Resource = PerformanceResourceTiming & { contentType?: string };

/** WebKit gives no status, and no size for what failed, nor for another origin's file. */
const isMissing = (entry: Resource): boolean =>
  entry.initiatorType === 'script' &&
  (entry.responseStatus === undefined
    ? !entry.decodedBodySize && !entry.transferSize && entry.name.startsWith(location.origin)
    : entry.responseStatus >= 400 || entry.contentType === 'text/html');

/** A failure that has been named is not named again for another. */
let namedUntil = 0;

/** The script that has just failed to arrive, if there is just one. */
function missingModule(): string | undefined {
  const entries: Resource[] = fetchedScripts();
  const since = Math.max(namedUntil, performance.now() - RECENT);
  const failed = entries.filter((entry) => entry.responseEnd > since && isMissing(entry));
  namedUntil = failed.at(-1)?.responseEnd ?? namedUntil;
  return failed.every(({ name }) => name === failed[0]?.name) ? failed[0]?.name : undefined;
}

/**
 * Chromium keeps a syntax error's place out of the error, and gives it only to a window's error handler. So this
 * reports it to the window of a frame that the page cannot see.
 */
function askChromium(error: unknown): Position | undefined {
  const { realm, remove } = hiddenFrame();
  let position: Position | undefined;
  attempt(() => {
    realm.onerror = (_message, url, line, column) => {
      position = positionOf(url ?? '', line, column);
      return true;
    };
    realm.reportError(error);
  });
  remove();
  return position;
}

const IMPORT_FAILED = /dynamically imported module|Importing a module script failed|not a valid JavaScript MIME type/;

function placeSyntaxError(capture: Capture, error: Error): void {
  const url = readText(error, 'fileName') || readText(error, 'sourceURL');
  const line = Number(read(error, 'lineNumber') ?? read(error, 'line'));
  const isInV8 = readText(error, 'stack').startsWith('SyntaxError');
  const position = url
    ? { url, line, column: Number(read(error, 'columnNumber')) || 1 }
    : isInV8 && globalThis.document && askChromium(error);
  if (position) capture.position ??= position;
}

/** Completes the capture of a module that failed, whether a tag or a lazy import asked for it. */
export function explainModule(capture: Capture, { thrown, held }: Origin, { scrubber }: Config): void {
  const isTag = readText(held, 'type') === 'module';
  if (!isTag && (/:\d/.test(capture.stack) || !isError(thrown))) return;
  if (capture.name === 'SyntaxError' && !capture.message.includes('JSON')) placeSyntaxError(capture, thrown as Error);
  const missing = (isTag || IMPORT_FAILED.test(capture.message)) && missingModule();
  const url = missing && scrubber.text(missing, MAX_PATH);
  if (!url || capture.message.includes(url)) return;
  const importer = scrubber.text(readText(held, 'src'), MAX_PATH);
  capture.message = isTag ? `Failed to load <script> ${url}` : `${capture.message} (missing: ${url})`;
  if (importer) capture.notes = [...(capture.notes ?? []), `It is imported by ${importer}.`];
}

let compileFailedAt = -Infinity;

/** A dev server tells of a compile error, and then refuses the module. That refusal is no second fault. */
export function muteCompileEchoes(captures: Capture[]): void {
  if (captures.some(({ name }) => name === 'CompileError')) compileFailedAt = now();
  if (now() - compileFailedAt > RECENT) return;
  for (const capture of captures)
    if (IMPORT_FAILED.test(capture.message) || capture.message.startsWith('Failed to load <script>'))
      capture.muted = true;
}
