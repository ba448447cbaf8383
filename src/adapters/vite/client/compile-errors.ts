/** Records the errors that Vite shows in its own overlay. */

import type { ErrorPayload } from 'vite/types/hmrPayload.js';
import type { ViteHotContext } from 'vite/types/hot.js';
import type { Reporter } from '../../../core/contract.js';
import { shared } from '../../../core/shared.js';
import { compileCapture, uncoloured } from '../../../dev-server/compile-text.js';
import type { Position } from '../../../report/capture.js';

type CompileError = ErrorPayload['err'];

/** Vite's position in a style is often wrong: it pairs a partial's line with the importing file, for one. */
const STYLE =
  /\.(?:css|pcss|postcss|sss|s[ac]ss|less|styl|stylus)(?:\?|$)|[?&]type=style|^\[(?:sass|less|stylus|postcss|lightningcss)\]/;
/** PostCSS's own wording, for a style block in a Vue file. */
const VUE_STYLE = /^.*\.vue(?:\?\S*)?:\d+:\d+: /;

/** Counted from 1. */
function positionOf({ loc, id, plugin = '' }: CompileError, message: string, folder: string): Position | null {
  if (STYLE.test(id ?? '') || STYLE.test(message) || VUE_STYLE.test(message)) return null;
  // A source map may have left only the file's name in `loc`.
  const url = /[\\/]/.test(loc?.file ?? '') ? loc?.file : (id ?? loc?.file);
  // For an error in a Vue file's script, only the code frame counts from the top of the file.
  const [, inFrame, indent = ''] = /^\[@?vue\/compiler-sfc\][\s\S]*?\n(\d+) *\|.*\n +\| {2}( *)\^/.exec(message) ?? [];
  if (url && inFrame) return { url, line: Number(inFrame), column: indent.length + 1 };
  // Vue's compiler counts columns from 1, and Rollup's convention from 0.
  if (url && loc?.line) return { url, line: loc.line, column: loc.column + (/^(vite:)?vue$/.test(plugin) ? 0 : 1) };
  // Oxc gives its position only in the heading of its code frame.
  const [, file, line, column] = /─\[ ?(.+):(\d+):(\d+) ?\]/.exec(message) ?? [];
  return file ? { url: url ?? new URL(file, folder).href, line: Number(line), column: Number(column) } : null;
}

/** With its overlay off, Vite logs a compile error once its listeners are done. It reads the stack just before. */
function ignoreEcho(error: CompileError): void {
  const state = shared();
  const { stack } = error;
  Object.defineProperty(error, 'stack', {
    get() {
      state.quiet++;
      Promise.resolve().then(() => state.quiet--);
      return stack;
    },
  });
}

/** `folder` is the server's working folder, as a file URL. */
export function watchCompileErrors(hot: ViteHotContext, reporter: Reporter, folder: string): void {
  hot.on('vite:error', ({ err }) => {
    const message = uncoloured(err.message).trim();
    const position = positionOf(err, message, folder) ?? undefined;
    reporter.record(compileCapture('vite', message, position, uncoloured(err.frame ?? '')));
    ignoreEcho(err);
  });
}
