/** Takes what a page sends over Vite's channel, none of it trusted, to the terminal and the JSON Lines file. */
import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Logger } from 'vite';
import { VERSION } from '../export/json.js';
import { attempt } from '../platform/attempt.js';
import { isRecord } from '../platform/is-record.js';
import { scrubReports } from '../redact/code.js';
import type { Scrubber } from '../redact/scrubber.js';
import { sinceEdit } from '../report/describe.js';
import { escapeCode, printable } from '../report/printable.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';
import type { Standing } from './standing.js';
import { createStanding } from './standing.js';
import { oneLineSummary, summarize } from './summary.js';

export interface Output {
  logger: Logger;
  scrubber: Scrubber;
  terminal: boolean;
  /** An absolute path, from the plugin's options alone. */
  file: string | undefined;
}

const MAX_REPORT_LENGTH = 1_000_000;
const MAX_FILE_BYTES = 20_000_000;
const WINDOW = 10_000;
const MAX_PER_WINDOW = 100;

function append(file: string, report: Report): void {
  mkdirSync(dirname(file), { recursive: true });
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) renameSync(file, `${file}.old`);
  const line = JSON.stringify({ format: 'carp', version: VERSION, ...report });
  appendFileSync(file, `${line.replace(/[\x7f-\x9f\u2028\u2029]/g, escapeCode)}\n`);
}

/** The reports that the file does not call gone. A line that cannot be read is passed over. */
function leftStanding(file: string): Report[] {
  const latest = new Map<unknown, Record<string, unknown>>();
  for (const line of attempt(() => readFileSync(file, 'utf8').split('\n')) ?? []) {
    const data: unknown = attempt(() => JSON.parse(line));
    if (isRecord(data)) latest.set(data.id, data);
  }
  return [...latest.values()]
    .filter(({ gone }) => !gone)
    .flatMap((data) => attempt((): Report => ({ ...readReport(data), current: !!data.current })) ?? []);
}

export interface Receiver {
  /** `page` stands for the connection that it came by. */
  receive(data: unknown, page: object): void;
  close: Standing['close'];
}

export function createReceiver({ logger, scrubber, terminal, file }: Output): Receiver {
  /** The groups that each page has had printed. Further variants go only to the file. */
  const printed = new WeakMap<object, Set<string>>();
  let windowStart = 0;
  // Warnings have an allowance of their own, so that a flood of them hides no error.
  let received = { warnings: 0, others: 0 };

  function admit(isWarning: boolean): boolean {
    if (Date.now() - windowStart > WINDOW) {
      windowStart = Date.now();
      received = { warnings: 0, others: 0 };
    }
    const count = ++received[isWarning ? 'warnings' : 'others'];
    if (count === MAX_PER_WINDOW + 1)
      logger.warn(`[carp] Over ${MAX_PER_WINDOW} reports in ${WINDOW / 1000} s. The rest are in the overlay.`);
    return count <= MAX_PER_WINDOW;
  }

  function orWarn(write: () => void): void {
    try {
      write();
    } catch (error) {
      logger.warn(`[carp] A report from the page was not written: ${printable((error as Error).message)}`);
    }
  }

  /** What the terminal last said of each group since it was current. */
  const said = new Map<string, string>();
  const standing = createStanding((report, isNews) => {
    const state = sinceEdit(report);
    if (terminal && isNews && state && report.source !== 'vite' && said.get(report.group) !== state) {
      said.set(report.group, state);
      logger.info(`[carp] ${state}: ${oneLineSummary(report)}`);
    }
    if (file) orWarn(() => append(file, report));
  });
  for (const report of file ? leftStanding(file) : []) standing.inherit(report);

  function receive(data: unknown, page: object): void {
    const current = (data as Partial<Report> | null)?.current !== false;
    if (current && !admit(attempt(() => (data as Report).level) === 'warning')) return;
    orWarn(() => {
      const checked = readReport(data);
      if (JSON.stringify(checked).length > MAX_REPORT_LENGTH)
        throw new Error(`it is over ${MAX_REPORT_LENGTH} characters`);
      const report = { ...scrubReports(checked, scrubber), current };
      standing.hear(report, page);
      const groups = printed.get(page) ?? new Set();
      printed.set(page, groups);
      if (!current) return void groups.delete(report.group);
      // Vite has printed its own compile errors.
      if (terminal && report.source !== 'vite' && !groups.has(report.group))
        logger[report.level === 'warning' ? 'warn' : 'error'](`[carp] ${summarize(report)}`);
      groups.add(report.group);
      said.delete(report.group);
      if (file) append(file, report);
    });
  }

  return { receive, close: standing.close };
}
