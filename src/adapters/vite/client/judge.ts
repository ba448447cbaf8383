/** After an edit a fault is back, or not run since, or gone because its code has run without it. */

import { shared } from '../../../core/shared.js';
import type { History } from '../../../history/history.js';
import { now } from '../../../platform/natives.js';
import { shapeOf } from '../../../report/group.js';
import type { Report } from '../../../report/types.js';
import { type Fault, readFaults, writeFaults } from '../../../rewrite/runtime/faults.js';
import type { Runs } from '../../../rewrite/runtime/runs.js';

export interface Judge {
  onEdit(): void;
  /** The latest edit before this page loaded was so many milliseconds ago. */
  onEarlierEdit(age: number): void;
  /** Brings the flags of the history's reports up to date. */
  update(history: History): void;
  /** Whether it has occurred under this plugin. */
  isKnown(report: Report): boolean;
}

/** A fault that is still there comes soon after its code has run, or else after a request that this made. */
const GRACE = 1_000;
const MAX_FAULTS = 50;
/** By then a hot update has outdated all that it is going to. */
const SETTLING = 10_000;

/** An edit of the blamed line itself gives the same fault a new group. */
const signsOf = ({ group, blame, name, message }: Report): string[] => [
  group,
  `${blame?.file} ${name} ${shapeOf(message)}`,
];

/** A framework may warn only once in a page load. */
const needsReload = ({ source, frames, level }: Report): boolean =>
  level !== 'fatal' && !!source?.startsWith('console.') && !!frames.find(({ line }) => line)?.library;

export function createJudge(updateIn: (delay: number) => void): Judge {
  const runs = shared().runs as Runs | undefined;
  const loadedAt = now() - performance.now();
  let faults = new Map(readFaults().map((fault) => [fault.group, fault]));
  const known = new Set(faults.keys());
  let lastEdit = 0;
  /** Whether the reports of earlier pages have been read. */
  let hasAll = !faults.size;
  if (runs) runs.onRun = () => updateIn(GRACE / 4);

  function hasRun(report: Report, isBusy: boolean): boolean {
    const ranAt = runs?.ranAt(report.entry ?? '');
    if (!runs || !ranAt || (needsReload(report) && loadedAt < lastEdit)) return false;
    const isQuiet = !isBusy && now() - Math.max(ranAt, runs.answeredAt(ranAt)) >= GRACE;
    if (!isQuiet) updateIn(GRACE / 4);
    return isQuiet;
  }

  /** The next page must know what to look out for before any of its code runs. */
  function keep(reports: Report[]): void {
    const standing = new Set(reports.filter(({ gone }) => !gone).map(({ group }) => group));
    const added = reports.filter(({ current, group, entry }) => current && faults.get(group)?.entry !== (entry ?? ''));
    const ended = hasAll ? [...faults.keys()].filter((group) => !standing.has(group)) : [];
    for (const group of ended) faults.delete(group);
    const fresh = added.map(({ group, entry = '', lastSeen }): [string, Fault] => [
      group,
      { group, entry, time: lastSeen },
    ]);
    faults = new Map([...faults, ...fresh].slice(-MAX_FAULTS));
    if (added.length || ended.length) writeFaults([...faults.values()]);
  }

  const entries = (reports: Iterable<{ entry?: string }>): string[] => Array.from(reports, ({ entry = '' }) => entry);

  return {
    isKnown: ({ group }) => known.has(group),
    onEdit() {
      lastEdit = now();
      runs?.restart(entries(faults.values()));
      updateIn(0);
    },
    onEarlierEdit(age) {
      hasAll = true;
      lastEdit = Math.max(lastEdit, now() - age);
      updateIn(0);
    },
    update(history) {
      const reports = history.list(0).filter(({ pending }) => !pending);
      for (const { group, current } of reports) if (current) known.add(group);
      const back = new Set(
        lastEdit ? reports.filter((one) => one.current || one.lastSeen > lastEdit).flatMap(signsOf) : [],
      );
      const waiting: Report[] = [];
      for (const report of lastEdit ? reports : []) {
        if (report.current || report.lastSeen > lastEdit || !known.has(report.group)) continue;
        const edited = !signsOf(report).some((sign) => back.has(sign));
        const gone = edited && (!!report.gone || hasRun(report, history.drafts.size > 0));
        if (edited && !gone) waiting.push(report);
        if (edited !== report.edited || gone !== !!report.gone)
          history.change({ type: 'flag', id: report.id, flags: { edited, gone } });
      }
      // Each call of a function that is watched costs a little.
      if (lastEdit)
        runs?.narrow(entries([...waiting, ...reports.filter(({ current }) => current && now() - lastEdit < SETTLING)]));
      keep(reports);
    },
  };
}
