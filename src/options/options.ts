import type { Pattern, Redaction } from '../redact/scrubber.js';
import type { Report } from '../report/types.js';

export const CONSOLE_METHODS = ['error', 'warn', 'info', 'log', 'debug', 'trace', 'assert'] as const;
export type ConsoleMethod = (typeof CONSOLE_METHODS)[number];

/** Every option, with its value in force. A pattern is tried on a frame's served URL and on its original path. */
export interface Settings {
  /** More files that are never blamed. */
  library: Pattern[];
  /** Files that are the app's, whatever else says. */
  app: Pattern[];
  /** Logging and assertion helpers. */
  wrappers: Pattern[];
  /** Name to pattern: these files are one package. */
  packages: Record<string, Pattern | Pattern[]>;
  /** Package name to the names that it trusts. */
  trusts: Record<string, string | string[]>;
  /** More frames to skip. */
  carpLevel: number;
  /** Backtraces everywhere, and library frames unfolded. */
  verbose: boolean;
  /** Bounds on arguments and eval text in backtraces; 0 is no bound. */
  maxArgLen: number;
  maxArgNums: number;
  maxEvalLen: number;
  /** A new fatal opens the panel. */
  fatalsToBrowser: boolean;
  /** While false, warnings are recorded but held out of the overlay. */
  warningsToBrowser: boolean;
  /** What stands under a fatal. */
  message: string | ((report: Report) => string | Node | null | undefined);
  /** Called with each report that is new to this page load, once it is mapped. */
  onFatal: ((report: Report) => unknown) | null;
  onReport: ((report: Report) => unknown) | null;
  /** Where log lines go. */
  carpout: ((text: string) => unknown) | WritableStream<string> | URL | string | null;
  /** The program name in log lines. By default, the page's file name. */
  name: string;
  timestamps: boolean;
  fullPath: boolean;
  redact: Redaction | boolean;
  /** A report whose message or blamed file matches is recorded as muted. */
  ignore: Pattern[];
  /** `false` records with no element in the page. */
  overlay: boolean;
  console: ConsoleMethod[];
  maxReports: number;
  /** Whether to keep the clicks, navigations and failed requests that lead up to a report. */
  trail: boolean;
  /** Whether to note where requests, timers and loads were started. */
  callSites: boolean;
  /** Whether to keep caught reports: failed requests, and errors that a library took without logging them. */
  caught: boolean;
  /** Whether to keep the start of what a failed request sent and got. */
  bodies: boolean;
  /** The badge's corner, until the user drags it. */
  position: `${'top' | 'bottom'}-${'left' | 'right'}`;
  /** Pages see, count and clear the reports of their own project, and those stored with none. */
  project: string;
  /** The project's folder on disk, for "Open in editor". */
  root: string;
  /** The URL path under which the project is served. */
  base: string;
  /** The folder of the project that is served there, where that is not the whole. */
  served: string;
  /** A URL template with `{path}`, `{file}`, `{line}` and `{column}`. */
  editor: string;
}

/** `undefined` puts an option back to its default. */
export type Options = { [Name in keyof Settings]?: Settings[Name] | undefined };

export const DEFAULTS: Settings = {
  library: [],
  app: [],
  wrappers: [],
  packages: {},
  trusts: {},
  carpLevel: 0,
  verbose: false,
  maxArgLen: 64,
  maxArgNums: 8,
  maxEvalLen: 0,
  fatalsToBrowser: true,
  warningsToBrowser: true,
  message: 'For help, copy this report and send it to whoever owns the blamed line.',
  onFatal: null,
  onReport: null,
  carpout: null,
  name: '',
  timestamps: true,
  fullPath: false,
  redact: true,
  ignore: [],
  overlay: true,
  console: ['warn', 'error'],
  maxReports: 500,
  trail: true,
  callSites: true,
  caught: true,
  bodies: true,
  position: 'bottom-right',
  project: '',
  root: '',
  base: '/',
  served: '',
  editor: 'vscode://file/{path}:{line}:{column}',
};
