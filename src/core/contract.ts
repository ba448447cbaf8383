import type { Options } from '../options/options.js';
import type { Capture } from '../report/capture.js';
import type { Feed } from '../report/feed.js';
import type { Format, Report, Selection } from '../report/types.js';
import type { Core, Runtime } from './runtime.js';
import type { RecordCapture } from './sources/record.js';

/** `replaces` is the id of the pending report that this one settles. */
export type Listener = (report: Report, replaces?: string) => void;

/** The one reporter of a page. A change to this interface needs a new `VERSION` in `shared.ts`. */
export interface Reporter {
  // The public functions.
  install(options?: Options): void;
  uninstall(): void;
  configure(options: Options): void;
  reports(which?: Selection): Promise<Report[]>;
  flush(): Promise<void>;
  clear(): Promise<void>;
  exportReports(format: Format, id?: string): Promise<string>;
  importReports(file: string | Blob): Promise<number>;
  capture(task: () => unknown, which?: Selection): Promise<Report[]>;
  subscribe(listener: Listener, which?: Selection): () => void;
  show(): void;
  hide(): void;

  // For carp() and the other functions that a library can ship.
  /** Whether Carp is installed, or inside capture(). */
  isListening(): boolean;
  /** `stack` is that of the call to report(). */
  report(value: unknown, stack: string): void;
  /** Records a carp() or cluck(). Returns whether the console is to hear of it as well. */
  complain(args: unknown[], stack: string, byCaller: boolean): boolean;
  /** The text of shortmess() or longmess(). */
  describe(args: unknown[], stack: string, byCaller: boolean): Promise<string>;
  tracedArguments(): string[];
  /** The arguments of croak() or confess() as one redacted message. */
  messageOf(args: unknown[]): string;

  // For the adapters.
  attach(runtime: Runtime): Core;
  /** Redacts and records what a build tool found. */
  record(capture: Capture): void;
  /** Puts a step of the adapter's ahead of all recording. It may change a capture, hold it back or drop it. */
  screen(wrap: (record: RecordCapture) => RecordCapture): void;
  /** These files of the project have been edited, so the reports that they took part in are no longer current. */
  outdate(files: string[]): void;
  /** Gives `task` the history once something else has loaded the rest. */
  follow(task: (history: Feed) => void): void;
  /** `listener` hears of each capture inside the app's own call, so before the page can close. */
  onCapture(listener: (capture: Capture) => void): void;
}
