/** `fatal` is uncaught; `error` is console.error, report() or a failed load; `warning` is console.warn or carp(). */
export type Level = 'fatal' | 'error' | 'warning';

export type Format = 'json' | 'log' | 'markdown' | 'html';

/** The lines around a frame, as they were when the report was made. */
export interface Excerpt {
  /** The number of the first line. */
  start: number;
  lines: string[];
  /** Where the frame's column falls in its stored line, which may be shortened or redacted. Starts at 1. */
  mark: number;
  /** How many lines above the frame's, in the whole file, read the same. */
  ordinal?: number;
}

export interface Frame {
  /** Relative to the project. Empty for native code and eval text, which have no position. */
  file: string;
  /** Starts at 1; 0 where there is no position. */
  line: number;
  column: number;
  function: string;
  package: string;
  library: boolean;
  /** Whether a source map gave the position. If not, it is a position in the served script. */
  mapped?: boolean;
  /** A logging or assertion helper. */
  wrapper?: boolean;
  /** Why the frame was blamed or passed over. Frames outside the blamed one have none. */
  why?: string;
  /** On the first frame of a joined stack: the call that it was noted at, such as `fetch` or `React owner`. */
  via?: string;
  /** The arguments of a rewritten or traced function, as a backtrace prints them. */
  args?: string;
  /** The arguments of a rewritten function, as values that can be opened. */
  parameters?: [name: string, value: Value][];
  excerpt?: Excerpt;
}

export interface Cause {
  name: string;
  message: string;
  frames: Frame[];
}

/** An inert copy of a logged value: the text of a leaf, or a branch. */
export type Value = string | { label: string; entries: [key: string, value: Value][] };

/** One thing that led up to a report. */
export interface Step {
  time: number;
  /** `click`, `navigation` or `request`. */
  kind: string;
  text: string;
}

export interface Page {
  url: string;
  browser: string;
}

/** A request that got 400 or more, no answer, or an error in the answer of a known protocol. */
export interface FailedRequest {
  method: string;
  url: string;
  /** 0 where no answer came. */
  status: number;
  /** For GraphQL, tRPC and JSON-RPC: the call that failed, such as `query Cart`. */
  operation?: string | undefined;
  /** The URL that answered, where the request was redirected. */
  redirect?: string | undefined;
  /** The start of each body, redacted, with JSON laid out. */
  sent?: string;
  answer?: string;
}

/** For the functions that give reports. */
export interface Selection {
  /** Whether to include the caught ones. */
  caught?: boolean | undefined;
}

export interface Report {
  id: string;
  /** Equal for reports that are one fault to a person. */
  group: string;
  /** Whether it has happened since the page loaded, and since the last hot update of its code. Never stored. */
  current: boolean;
  level: Level;
  name: string;
  message: string;
  count: number;
  /** Epoch milliseconds. */
  firstSeen: number;
  lastSeen: number;
  /** Null where no frame is the app's. Only Perl's functions, such as carp(), may blame a library. */
  blame: Frame | null;
  /** Innermost first, library frames included, Carp's own left out. */
  frames: Frame[];
  /** The `cause` chain and AggregateError members, flattened. */
  causes: Cause[];
  muted: boolean;
  /** How it arrived, such as `uncaught`, `rejection`, `console.warn` or `carp`. */
  source?: string;
  /** Set where it happened in the app's server code. */
  side?: 'server';
  /** For carp() and croak(): the frame that complained. */
  complainer?: Frame;
  /** Whether its log entry has a backtrace. */
  backtrace?: boolean;
  /** How many frames were left out of a stack over the limit. */
  framesCut?: number;
  /** Remedies, component trails and the like. */
  notes?: string[];
  /** The objects that were logged or thrown. */
  values?: Value[];
  trail?: Step[];
  page?: Page;
  /** The app dealt with it: a cancelled event, a late `catch`, an error boundary. */
  handled?: boolean;
  /** Nothing logged it: a library took the error, or a request failed. */
  caught?: boolean;
  request?: FailedRequest;
  /** The source maps have not arrived, so the frames are raw and the id will change. */
  pending?: boolean;
  /** Orders reports first seen in the same millisecond. */
  sequence?: number;
}
