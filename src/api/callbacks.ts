/** Tells callbacks, subscribers and the log about each report that is new to this page load. */
import { type Carpout, createCarpout } from '../export/carpout.js';
import { logEntry } from '../export/log.js';
import type { History } from '../history/list.js';
import type { Listener } from '../host/contract.js';
import { callback } from '../host/guard.js';
import type { Settings } from '../options/options.js';
import type { Report } from '../report/types.js';

export interface Announcer {
  /** Call before the report enters the history. `isLogged` is for one that an earlier page sent as it left. */
  mapped(report: Report, replaces: string | undefined, isLogged: boolean): void;
  pending(report: Report): void;
  /** Has it occurred in this page load? */
  isCurrent(id: string): boolean;
  rename(from: string, to: string): void;
  subscribe(listener: Listener): () => void;
  log(report: Report): void;
  flushLog(isLeaving?: boolean): Promise<void>;
}

const MAX_ECHOES = 3;
const RECENT = 20;

/**
 * A callback that logs about its report from a timer makes a new report, which calls it again. Returns a test for
 * reports that quote one that quotes one, and so on: there the chain is broken.
 */
function echoDetector(): (report: Report) => boolean {
  const recent: { id: string; message: string; depth: number }[] = [];
  return ({ id, message }) => {
    const quoted = recent.findLast(
      (old) => message.includes(old.id) || (message !== old.message && message.includes(old.message)),
    );
    const depth = quoted ? quoted.depth + 1 : 0;
    if (recent.push({ id, message, depth }) > RECENT) recent.shift();
    return depth > MAX_ECHOES;
  };
}

export function createAnnouncer(history: History, settings: () => Settings): Announcer {
  /** Id to whether it has been announced as a fatal. */
  const seen = new Map<string, boolean>();
  const detectEcho = echoDetector();
  const listeners = new Set<Listener>();
  let out: { sink: Settings['carpout']; carpout: Carpout } | undefined;

  function tell(listener: Listener | null, report: Report, replaces?: string): void {
    if (listener)
      callback(() => (replaces ? listener(structuredClone(report), replaces) : listener(structuredClone(report))));
  }

  function log(report: Report): void {
    const sink = settings().carpout;
    if (!sink || report.muted) return;
    if (out?.sink !== sink) out = { sink, carpout: createCarpout(sink) };
    out.carpout.write(logEntry(report, settings()));
  }

  function forgetEvicted(): void {
    if (seen.size < 4 * settings().maxReports + 1000) return;
    const kept = new Set(history.list().map(({ id }) => id));
    for (const id of seen.keys()) if (!kept.has(id)) seen.delete(id);
  }

  return {
    log,
    isCurrent: (id) => seen.has(id),
    flushLog: async (isLeaving) => out?.carpout.flush(isLeaving),
    mapped(report, replaces, isLogged) {
      forgetEvicted();
      // One that was cleared, deleted or evicted is new again.
      const wasFatal = history.get(report.id) && seen.get(report.id);
      const isFatal = report.level === 'fatal' && !report.muted && !report.handled;
      seen.set(report.id, !!wasFatal || isFatal);
      const { onReport, onFatal, carpout } = settings();
      const isEcho = (onReport || onFatal || carpout) && wasFatal === undefined && detectEcho(report);
      if (wasFatal === undefined && !isEcho) {
        tell(onReport, report);
        if (!isLogged) log(report);
      }
      if (isFatal && !wasFatal && !isEcho) tell(onFatal, report);
      if (wasFatal === undefined || replaces) for (const listener of listeners) tell(listener, report, replaces);
    },
    pending(report) {
      for (const listener of listeners) tell(listener, report);
    },
    rename(from, to) {
      if (seen.has(from)) seen.set(to, !!seen.get(from));
    },
    subscribe(listener) {
      listeners.add(listener);
      for (const report of history.list()) if (seen.has(report.id)) tell(listener, report);
      return () => listeners.delete(listener);
    },
  };
}
