/**
 * Vite's own position for an error in a style is often wrong. It pairs a partial's line with the importing file, and
 * counts the lines of `additionalData`. So this starts from what the compiler said, and from the files.
 */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CSSOptions, ErrorPayload } from 'vite';
import { attempt } from '../../platform/attempt.js';
import type { Position } from '../../report/capture.js';

/** `place` is null where the error is in a style and its line cannot be told. */
export type CompileError = ErrorPayload['err'] & { place?: Position | null | undefined };

const STYLE_FILE = /\.(css|pcss|postcss|sss|s[ac]ss|less|styl|stylus)$/;
/** Each gives a file, a line and a column. Sass lists its calls innermost first, by paths from the working folder. */
const SASS_TRACE = /^\[sass\][\s\S]*?\n +[╵']\n +(.+?) (\d+):(\d+) /;
const AT_START = /^(?:\[(?:stylus|postcss)\] )?(?:[\w@/-]+: )?(.+?)(?:\?\S*?)?:(\d+):(\d+)(?::|\n)/;
const IN_FRAME = /^(\d+) *\|.*\n +\| {2}( *)\^/m;

const withoutQuery = (id: string): string => id.replace(/\?.*/, '');

/** The position in the text that the compiler read. */
function toldPosition({ message, id = '', frame = '', loc }: CompileError): Position | undefined {
  const [, file, line, column] = SASS_TRACE.exec(message) ?? AT_START.exec(message) ?? [];
  if (file) return { url: resolve(file), line: Number(line), column: Number(column) };
  if (!loc || message.startsWith('[sass]')) return undefined;
  const url = withoutQuery(id);
  if (withoutQuery(loc.file ?? '') === url) return { url, line: loc.line, column: loc.column + 1 };
  // Vite has put a partial's position through the importer's map, but only after it drew the code frame.
  const [, inFrame, indent = ''] = IN_FRAME.exec(frame) ?? [];
  return inFrame ? { url, line: Number(inFrame), column: indent.length + 1 } : undefined;
}

/** Gives nothing for an error that is not a style's. */
export function placeOfStyleError(error: CompileError, css: CSSOptions): Position | null | undefined {
  const { message, pluginCode } = error;
  const compiler = /^\[(sass|less|stylus|postcss|lightningcss)\]/.exec(message)?.[1];
  if (!compiler && !(error.plugin === 'vite:vue' && AT_START.test(message))) return undefined;
  const told = toldPosition(error);
  const text = told && attempt(() => readFileSync(told.url, 'utf8'));
  if (!told || !text) return null;

  // The text that Vite gave the compiler is a whole file, or a block in one. Any other file was read as it is.
  const start = pluginCode ? text.indexOf(pluginCode) : -1;
  const extension = STYLE_FILE.exec(told.url)?.[1];
  const above = text.slice(0, Math.max(0, start)).split('\n');
  const language = extension ?? /\blang=["']?(\w+)[^<]*$/.exec(above.join('\n'))?.[1] ?? 'css';
  const isPreprocessed = !/^(?:css|pcss|postcss|sss)$/.test(language);
  // A later tool counts the lines of the preprocessor's output.
  if (isPreprocessed && !/sass|less|stylus/.test(compiler ?? '')) return null;
  if (start < 0) return extension ? told : null;

  const options = css.preprocessorOptions as Record<string, { additionalData?: unknown } | undefined> | undefined;
  const added = options?.[language]?.additionalData ?? '';
  if (typeof added !== 'string') return null;
  // Vite ends what it adds to Stylus with a line break of its own.
  const addedLines = added.split('\n').length - (added && compiler === 'stylus' ? 0 : 1);
  // Only Vite's position is left here. It has been through the block's map, which knows nothing of added lines.
  if (!extension && (compiler === 'less' || compiler === 'lightningcss')) return addedLines ? null : told;
  const line = told.line - addedLines;
  return line > 0 ? { ...told, line: line + above.length - 1 } : null;
}
