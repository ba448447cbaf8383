/** Tells the user's callbacks, subscribers and log about each report that is new to this page load. */

import type { Listener } from '../core/contract.js';
import { callback } from '../core/hooks/callbacks.js';
import { config } from '../core/options/in-force.js';
import { logEntry } from '../export/log.js';
import type { Settings } from '../options/options.js';
import { isSelected } from '../report/selection.js';
import type { Report, Selection } from '../report/types.js';
import type { Carpout } from './carpout.js';
import { createCarpout } from './carpout.js';
import { echoDetector } from './echoes.js';
import type { History } from './history.js';

export interface Callbacks {
  subscribe(listener: Listener, which?: Selection): () => void;
  flushLog(isLeaving?: boolean): Promise<void>;
}

function tell(listener: Listener | null, report: Report, replaces?: string): void {
  if (listener)
    callback(() => (replaces ? listener(structuredClone(report), replaces) : listener(structuredClone(report))));
}

export function createCallbacks(history: History): Callbacks {
  const detectEcho = echoDetector();
  let out: { sink: Settings['carpout']; carpout: Carpout } | undefined;

  function log(report: Report): void {
    const sink = config.settings.carpout;
    if (!sink || report.muted) return;
    if (out?.sink !== sink) out = { sink, carpout: createCarpout(sink) };
    out.carpout.write(logEntry(report, config.settings));
  }

  history.onArrival(({ report, isNew, isNewFatal, isForLog }) => {
    const { onReport, onFatal, carpout } = config.settings;
    if (report.caught || !(onReport || onFatal || carpout) || (isNew && detectEcho(report))) return;
    if (isNew) tell(onReport, report);
    if (isForLog) log(report);
    if (isNewFatal) tell(onFatal, report);
  });

  return {
    flushLog: async (isLeaving) => out?.carpout.flush(isLeaving),
    subscribe(listener, which) {
      for (const report of history.seen()) if (isSelected(report, which)) tell(listener, report);
      return history.onArrival(({ report, replaces, isNew }) => {
        if (isSelected(report, which) && (isNew || replaces || report.pending)) tell(listener, report, replaces);
      });
    },
  };
}
