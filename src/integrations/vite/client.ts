/** Runs in the page, between Carp and Vite's own channel. It is served as it is, so it imports types only. */
import type { ViteHotContext } from 'vite/types/hot.js';
import type { Shared } from '../../host/shared.js';
import type { Capture, Position } from '../../report/capture.js';
import type { Report } from '../../report/types.js';
import type { CompileError } from './style-errors.js';

const shared = (globalThis as unknown as Record<symbol, Shared | undefined>)[Symbol.for('carp-overlay')];
const reporter = shared?.reporter;

const MAX_VARIANTS = 3;

// biome-ignore lint/suspicious/noControlCharactersInRegex: compilers colour their messages
const uncoloured = (text: string): string => text.replace(/\x1b\[[\d;]*m/g, '');

/** Counted from 1. */
function positionOf({ place, loc, id, plugin = '' }: CompileError, message: string, folder: string): Position | null {
  if (place !== undefined) return place;
  const url = loc?.file ?? id;
  // For an error in a Vue file's script, only the code frame counts from the top of the file.
  const [, inFrame, indent = ''] = /^\[@?vue\/compiler-sfc\][\s\S]*?\n(\d+) *\|.*\n +\| {2}( *)\^/.exec(message) ?? [];
  if (url && inFrame) return { url, line: Number(inFrame), column: indent.length + 1 };
  // Vue's compiler counts columns from 1, and Rollup's convention from 0.
  if (url && loc?.line) return { url, line: loc.line, column: loc.column + (/^(vite:)?vue$/.test(plugin) ? 0 : 1) };
  // Oxc gives its position only in the heading of its code frame. Under bundledDev, so does all of Rolldown.
  const [, file, line, column] = /─\[ ?(.+):(\d+):(\d+) ?\]/.exec(message) ?? [];
  return file ? { url: url ?? new URL(file, folder).href, line: Number(line), column: Number(column) } : null;
}

/** With its overlay off, Vite logs a compile error once its listeners are done. It reads the stack just before. */
function ignoreEcho(error: CompileError, state: Shared): void {
  const { stack } = error;
  Object.defineProperty(error, 'stack', {
    get() {
      state.quiet++;
      Promise.resolve().then(() => state.quiet--);
      return stack;
    },
  });
}

/**
 * The plugin adds the call to Vite's client. It gives a channel, the server's working folder as a file URL and, unless
 * an editor was chosen, that client's URL.
 */
export function connect(hot: ViteHotContext, folder: string, clientUrl?: string): void {
  if (!shared || !reporter || !globalThis.document) return;

  // A backend on another origin may have served the page.
  if (clientUrl)
    reporter.configure({ editor: `${clientUrl.split('@vite/')[0]}__open-in-editor?file={path}:{line}:{column}` });

  /** By group, then by id. A few variants show what varies, and the rest are in the overlay. */
  const standing = new Map<string, Map<string, Report>>();
  const send = (report: Report): void => {
    if (report.pending || report.muted) return;
    const sent = standing.get(report.group) ?? new Map<string, Report>();
    standing.set(report.group, sent);
    if (!report.current) {
      // The variants that were sent may have been evicted since, and then no news of their own comes.
      for (const variant of sent.values()) hot.send('carp:report', { ...variant, current: false });
      sent.clear();
    } else if (!sent.has(report.id) && sent.size < MAX_VARIANTS) {
      sent.set(report.id, report);
      hot.send('carp:report', report);
    }
  };
  // One that an update or a reload outdated before it was mapped has still happened, but ends no variant that stands.
  reporter.subscribe((report) => {
    if (!report.current && standing.get(report.group)?.size) return;
    send({ ...report, current: true });
    if (!report.current) send(report);
  });
  reporter.onCurrent?.(send);

  // What the pages before this one had, and this one has not by now, is gone.
  const loaded = (): void =>
    void (reporter.flushCaptured ?? reporter.flush)().then(() => hot.send('carp:loaded'), String);
  if (document.readyState === 'complete') loaded();
  else addEventListener('load', loaded);

  hot.on('carp:edited', (files: string[]) => reporter.outdate(files));

  // The level is not fatal, so the panel stays shut while Vite's overlay is up.
  hot.on('vite:error', ({ err }) => {
    const message = uncoloured(err.message).trim();
    const capture: Capture = {
      level: 'error',
      source: 'vite',
      name: 'CompileError',
      message,
      stack: '',
      original: true,
    };
    const position = positionOf(err, message, folder);
    if (position) capture.position = position;
    if (err.frame) capture.notes = [uncoloured(err.frame)];
    reporter.record(capture);
    ignoreEcho(err, shared);
  });
}
