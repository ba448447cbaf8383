/** What is current: seen in this page load, and not outdated by a hot update since. */

import { isCompileError } from '../report/compile-error.js';
import { framesIn } from '../report/describe.js';
import type { Report } from '../report/types.js';
import type { HotUpdate } from './hot-updates.js';

export interface Current {
  has(id: string): boolean;
  /** Notes an occurrence at `time`. Returns whether that makes a report current which was not. */
  see(report: Report, time: number): boolean;
  /** Returns the reports that the update has outdated. */
  update(update: HotUpdate): Report[];
  /** Forgets the reports that have left the history. */
  prune(): void;
}

const MAX_UPDATES = 50;
const STYLE = /[?&]type=style|\.(?:s?css|less)(?:\?|$)/;

/** A module's name has its path, perhaps between a loader's prefix and a query. */
function isModuleOf(name: string, file: string): boolean {
  const [, ...rests] = `/${name}`.split(`/${file.replace(/^(\.*\/)+/, '')}`);
  return rests.some((rest) => !/^\w/.test(rest));
}

function outdates({ modules, time }: HotUpdate, report: Report, seenAt: number): boolean {
  const own = framesIn(report).filter(({ library }) => !library);
  // An update of a component's styles runs none of its code.
  const concerns = (name: string): boolean => isCompileError(report) || !STYLE.test(name);
  // With no frame of the app, any script may have held the fault. But a tag of the HTML is not loaded again.
  const isUpdated = (name: string): boolean =>
    own.length ? own.some(({ file }) => isModuleOf(name, file)) : report.source !== 'load';
  return seenAt < time && (!modules || modules.filter(concerns).some(isUpdated));
}

export function createCurrent(get: (id: string) => Report | undefined): Current {
  const seenAt = new Map<string, number>();
  /** A capture from before an update may settle after it. */
  let updates: HotUpdate[] = [];

  return {
    has: (id) => seenAt.has(id),
    see(report, time) {
      const isNew = !seenAt.has(report.id);
      if (updates.some((update) => outdates(update, report, time))) return false;
      seenAt.set(report.id, time);
      return isNew;
    },
    update(update) {
      updates = [...updates, update].slice(-MAX_UPDATES);
      return [...seenAt].flatMap(([id, time]) => {
        const report = get(id);
        return report && outdates(update, report, time) && seenAt.delete(id) ? report : [];
      });
    },
    prune() {
      for (const id of seenAt.keys()) if (!get(id)) seenAt.delete(id);
    },
  };
}
