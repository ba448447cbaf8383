/** The JSON Lines file. A report gets a line as it becomes current, and another once it has stopped being so. */
import { appendFileSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { VERSION } from '../export/json.js';
import { attempt } from '../platform/attempt.js';
import { escapeCode } from '../report/printable.js';
import { readReport } from '../report/schema.js';
import type { Report } from '../report/types.js';

export interface LinesFile {
  /** A page has the report as current, and no other did. */
  begin(report: Report): void;
  /** No page has the report as current any more. */
  end(report: Report): void;
  /** Writes the lines that are waiting, as the server stops. */
  flush(): void;
}

const MAX_FILE_BYTES = 20_000_000;
/** A fault that is still there comes again just after a hot update or a reload. */
const GRACE = 2_000;

function append(path: string, report: Report): void {
  mkdirSync(dirname(path), { recursive: true });
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES) renameSync(path, `${path}.old`);
  const line = JSON.stringify({ format: 'carp', version: VERSION, ...report });
  appendFileSync(path, `${line.replace(/[\x7f-\x9f\u2028\u2029]/g, escapeCode)}\n`);
}

/** The reports whose last line says that they are current, as after a server was killed. Damaged lines are skipped. */
function leftCurrent(path: string): Report[] {
  const lines = attempt(() => readFileSync(path, 'utf8').split('\n')) ?? [];
  const parsed: (Partial<Report> | undefined)[] = lines.map((line) => attempt(() => JSON.parse(line)));
  const latest = new Map(parsed.map((data) => [data?.id, data]));
  return [...latest.values()].flatMap((data) => (data?.current && attempt(() => readReport(data))) || []);
}

export function openLinesFile(path: string, onFailure: (error: unknown) => void): LinesFile {
  const ending = new Map<string, { report: Report; timer: NodeJS.Timeout }>();

  function write(report: Report): void {
    clearTimeout(ending.get(report.id)?.timer);
    ending.delete(report.id);
    try {
      append(path, report);
    } catch (error) {
      onFailure(error);
    }
  }

  leftCurrent(path).forEach(write);
  return {
    begin: write,
    end(given) {
      const report = { ...given, current: false };
      if (!ending.has(report.id)) ending.set(report.id, { report, timer: setTimeout(write, GRACE, report).unref() });
    },
    flush() {
      for (const { report } of ending.values()) write(report);
    },
  };
}
