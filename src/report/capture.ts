import type { FailedRequest, Frame, Level, Report, Value } from './types.js';

export interface Position {
  url: string;
  line: number;
  column: number;
}

/** Browsers give 0 or nothing for what they do not know. */
export function positionOf(url: string, line = 0, column = 0): Position | undefined {
  return url && line ? { url, line, column: column || 1 } : undefined;
}

/** A request as a message or a step of the lead-up names it. */
export function requestText({
  method,
  url,
  status,
  operation,
  redirect,
}: Partial<Omit<FailedRequest, 'sent'>>): string {
  return [
    `${method} ${url}${operation ? ` (${operation})` : ''}`,
    ...(redirect ? [redirect] : []),
    status || 'failed',
  ].join(' → ');
}

export type Arguments = Required<Pick<Frame, 'args' | 'parameters'>>;

/** A call of a rewritten function. Its frame is found after source mapping. */
export interface NotedCall extends Arguments {
  /** The path of the function's original file. */
  file: string;
  /** The function's own body, without the functions in it. Each span is a first line and column, then a last, from 1. */
  spans: number[];
  isGenerator: boolean;
}

/** The calls that may be those of a stack's frames, innermost first. */
export interface NotedCalls {
  /** The calls that were running, apart from those on the first `skipped` lines of the stack. */
  running: NotedCall[];
  skipped: number;
  /** The async calls that the error came back to. */
  reached: NotedCall[];
}

export interface Stacked {
  /** Frames only, without V8's header. Its URLs are not redacted yet, since the maps are fetched by them. */
  stack: string;
  calls?: NotedCalls | undefined;
}

export interface RawCause extends Stacked {
  name: string;
  message: string;
}

/** The stack of a call that led to a capture. It serves where the capture's own has no frame of the app. */
export interface Join extends Stacked {
  via: string;
  /** This stack is tried before the capture's own frames that only await the error, or only began the render. */
  isAhead?: boolean;
  /** A pattern for the functions at which a render was handed to a framework. The frames outside them only began it. */
  handover?: string;
}

/** A place that a note refers to. Once `stack` is mapped, its file and line go in after these words of the note. */
export interface Citation {
  words: string;
  stack: string;
  /** Where the place is a request's: the line that names this URL is cited. */
  url?: string;
}

/** The `via` of each call that starts a timer. */
export const TIMERS: string[] = ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestIdleCallback'];

/** One occurrence as it was captured: inert, bounded, redacted, and fit for JSON. */
export interface Capture extends RawCause {
  level: Level;
  source: string;
  /** Blame by the caller rule, not the origin rule. */
  byCaller?: boolean;
  backtrace?: boolean;
  causes?: RawCause[];
  values?: Value[];
  notes?: string[];
  /** In the order in which their words stand in the notes. */
  citations?: Citation[];
  /** Where the browser says it happened. It serves where the stack has no position. */
  position?: Position | undefined;
  /** The position is in the original source already, and needs no map. */
  original?: boolean;
  /** In the order in which they are tried. */
  joins?: Join[];
  /** The arguments of the traced calls on the stack, innermost first. */
  args?: string[];
  /** The request expected JSON, and got an HTML page. */
  gotPage?: boolean;
  muted?: boolean;
  /** The report is muted unless the app is to blame: a dev server's own socket fails at every restart. */
  needsApp?: boolean;
  handled?: boolean;
  caught?: boolean;
  /** The request's `answer` may come a little later. */
  request?: FailedRequest;
  /** The app's server has made the whole report, with maps that only it has. */
  finished?: Report;
}
