import { scrubReport } from '../redact/code.js';
import type { Scrubber } from '../redact/scrubber.js';
import { isCompileError } from '../report/compile-error.js';
import { printable } from '../report/printable.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';
import { openLinesFile } from './lines-file.js';
import { createPrinter, faultOf, type Logger } from './printer.js';

export interface Output {
  logger: Logger;
  scrubber: Scrubber;
  terminal: boolean;
  /** An absolute path, from the plugin's options alone. */
  file: string | undefined;
  /** Hears of each report that becomes current. */
  onCurrent?(report: Report): void;
}

export interface Receiver {
  /** `page` stands for the connection that the data came by. */
  receive(data: unknown, page: object): void;
  /** A file of the project has been saved. */
  noteEdit(): void;
  /** A page has closed or, with none given, the server is stopping. */
  close(page?: object): void;
}

const MAX_REPORT_LENGTH = 1_000_000;
const WINDOW = 10_000;
const MAX_PER_WINDOW = 100;

/** Returns a test for whether one more report may be taken now. */
function floodGate(logger: Logger): (isWarning: boolean) => boolean {
  let windowStart = 0;
  // Warnings have an allowance of their own, so that a flood of them hides no error.
  let received = { warnings: 0, others: 0 };
  return (isWarning) => {
    if (Date.now() - windowStart > WINDOW) {
      windowStart = Date.now();
      received = { warnings: 0, others: 0 };
    }
    const count = ++received[isWarning ? 'warnings' : 'others'];
    if (count === MAX_PER_WINDOW + 1)
      logger.warn(`[carp] Over ${MAX_PER_WINDOW} reports in ${WINDOW / 1000} s. The rest are in the overlay.`);
    return count <= MAX_PER_WINDOW;
  };
}

function checked(data: unknown, scrubber: Scrubber): Report {
  const report = readReport(data);
  if (JSON.stringify(report).length > MAX_REPORT_LENGTH) throw new Error(`it is over ${MAX_REPORT_LENGTH} characters`);
  return { ...scrubReport(report, scrubber), current: (data as Report).current !== false };
}

export function createReceiver({ logger, scrubber, terminal, file, onCurrent }: Output): Receiver {
  const warn = (error: unknown): void =>
    logger.warn(`[carp] A report from the page was not written: ${printable((error as Error).message)}`);
  const admits = floodGate(logger);
  const printer = terminal ? createPrinter(logger) : undefined;
  const lines = file ? openLinesFile(file, warn) : undefined;
  /** The current reports of each page, by id. */
  const pages = new Map<object, Map<string, Report>>();
  const held = (): Report[] => [...pages.values()].flatMap((reports) => [...reports.values()]);
  const isHeld = ({ id }: Report): boolean => held().some((other) => other.id === id);

  function begin(report: Report, page: object): void {
    // A bundler prints its own compile errors.
    if (!isCompileError(report)) printer?.print(report, held().map(faultOf).includes(faultOf(report)));
    if (!isHeld(report)) lines?.begin(report);
    if (!report.current) return;
    pages.set(page, (pages.get(page) ?? new Map()).set(report.id, report));
    onCurrent?.(report);
  }

  function end(report: Report, page: object): void {
    pages.get(page)?.delete(report.id);
    printer?.noteEarlier(report);
    if (!isHeld(report)) lines?.end(report);
  }

  return {
    receive(data, page) {
      const { id = '', level, current } = (data ?? {}) as Partial<Report>;
      const isEnding = current === false && pages.get(page)?.has(id);
      try {
        if (isEnding) end(checked(data, scrubber), page);
        else if (admits(level === 'warning')) begin(checked(data, scrubber), page);
      } catch (error) {
        warn(error);
      }
    },
    noteEdit: () => printer?.noteEdit(),
    close(page) {
      for (const closed of page ? [page] : pages.keys()) {
        for (const report of pages.get(closed)?.values() ?? []) end(report, closed);
        pages.delete(closed);
      }
      if (!page) lines?.flush();
    },
  };
}
