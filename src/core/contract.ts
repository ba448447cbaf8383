import type { Capture } from '../report/capture.js';
import type { Format, Report, Selection } from '../report/types.js';

/** `replaces` is the id of the pending report that this one settles. */
export type Listener = (report: Report, replaces?: string) => void;

/**
 * The one reporter of a realm. A library's copy of Carp may be of another release than the page's, so methods are
 * added here and never changed. For the same reason options are any object: the reporter checks them itself.
 */
export interface Reporter {
  /** Installed, or inside capture(). */
  isListening(): boolean;
  install(options?: object): void;
  uninstall(): void;
  configure(options: object): void;
  reports(which?: Selection): Promise<Report[]>;
  flush(): Promise<void>;
  /** Likewise, but it builds nothing on a page that has had no need to. */
  flushCaptured?(): Promise<void>;
  clear(): Promise<void>;
  exportReports(format: Format, id?: string): Promise<string>;
  importReports(file: string | Blob): Promise<number>;
  capture(task: () => unknown, which?: Selection): Promise<Report[]>;
  subscribe(listener: Listener, which?: Selection): () => void;
  show(): void;
  hide(): void;
  /** `stack` is that of the call to report(). */
  report(value: unknown, stack: string): void;
  /** Records a carp() or cluck(). Returns whether the console is to hear of it as well. */
  complain(args: unknown[], stack: string, byCaller: boolean): boolean;
  /** The text of shortmess() or longmess(). */
  describe(args: unknown[], stack: string, byCaller: boolean): Promise<string>;
  tracedArguments(): string[];
  /** The arguments of croak() or confess() as one redacted message. A reporter of an older release lacks this. */
  messageOf?(args: unknown[]): string;
  /** Records what a build tool found. It is redacted here. */
  record(capture: Capture): void;
  /** For the Vite plugin's runtime: its `Recorder`. */
  recorder?: object;
  /** These files of the project have been edited, so the reports that they took part in are no longer current. */
  outdate(files: string[]): void;
  /** For the Vite plugin's client: gives it the history, once something else has needed that. */
  follow?(task: (rest: { history: object }) => void): void;
}
