/** Reads the text of a compile error, as SWC, Babel, Turbopack, Rspack and webpack write it. Runs in Node and in a page. */
import type { Capture, Position } from '../report/capture.js';

export interface CompileText {
  /** What is wrong, without the file's name, the code frame or the compiler's own stack trace. */
  message: string;
  /** As the text names it, if it does. */
  file: string | undefined;
  frame: string;
  /** The line that the code frame marks, counted from 1, with its text as quoted. */
  marked: { line: number; column: number; text: string } | undefined;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: compilers colour their messages
export const uncoloured = (text: string): string => text.replace(/\x1b\[[\d;]*m/g, '');

/** A line that is only a path, perhaps with a position. */
const HEADING = /^((?:\.\.?)?\/.*?\.\w+)(?::\d+:\d+)?$/;
const QUOTED_LINE = /^([ >]*(\d+) *[|│](?: |$))(.*)/;
const MARKS = /^ *[|│·:][ ,`|│]*?(?=[\^─┬▲])/;
const FRAME_START = /^[ >]*\d+ *[|│]|^ *(?:╭─|,-|╷)/;
/** What follows the reason: a stack trace, or the modules that import the file. */
const TRAILER = /^ +at |^(?:Import traces?|Caused by|Stack backtrace)\b/;
const PREAMBLE = /^[\s╰─▶×]*(?:Module (?:build failed|Error) \(from .*|Error: +(?:x )?)?/;

export function readCompileText(text: string): CompileText {
  const lines = uncoloured(text).trim().split(/\r?\n/);
  const file = HEADING.exec(lines[0] ?? '')?.[1];
  const end = lines.findIndex((line) => FRAME_START.test(line) || TRAILER.test(line));
  const reason = lines.slice(file ? 1 : 0, end < 0 ? undefined : end).map((line) => line.replace(PREAMBLE, ''));
  const rest = end < 0 ? [] : lines.slice(end);
  const frameEnd = rest.findIndex((line) => !FRAME_START.test(line) && !/^ *[|│·:]/.test(line));
  const frame = rest.slice(0, frameEnd < 0 ? undefined : frameEnd).filter((line) => /[|│·]|^ +:/.test(line));
  const marks = frame.findIndex((line) => MARKS.test(line));
  const [, gutter = '', line, quoted = ''] = QUOTED_LINE.exec(frame[marks - 1] ?? '') ?? [];
  const column = (MARKS.exec(frame[marks] ?? '')?.[0].length ?? 0) - gutter.length + 1;
  const indent = Math.min(...frame.map((text) => text.search(/\S/)));
  return {
    message: reason.filter(Boolean).join('\n') || lines.join('\n'),
    file,
    frame: frame.map((text) => text.slice(indent)).join('\n'),
    marked: line ? { line: Number(line), column: Math.max(1, column), text: quoted } : undefined,
  };
}

/** The level is not fatal, so the panel stays shut while the tool's own screen is up. */
export function compileCapture(source: string, message: string, position?: Position, frame?: string): Capture {
  const notes = frame ? [frame] : [];
  return { level: 'error', source, name: 'CompileError', message, stack: '', original: true, position, notes };
}
