/** Prints a fault once, however many pages have it, and again only when it is back. */
import type { Report } from '../report/types.js';
import { summarize } from './summary.js';

/** The terminal, by way of the dev server's own logger. */
export interface Logger {
  warn(text: string): void;
  error(text: string): void;
}

export interface Printer {
  /** `isElsewhere` says that a page still has a current report of the same fault. */
  print(report: Report, isElsewhere: boolean): void;
  /** The report has stopped being current in some page. */
  noteEarlier(report: Report): void;
  noteEdit(): void;
}

/** What has become of a fault since it was last printed. */
type Since = 'nothing' | 'edited' | 'ended by an edit';

/** An ordinary report that follows a caught one of its group is news, and so is a request's new status. */
export const faultOf = ({ group, caught, request }: Report): string => [group, !!caught, request?.status].join();

export function createPrinter(logger: Logger): Printer {
  const printed = new Map<string, Since>();
  return {
    print(report, isElsewhere) {
      const since = printed.get(faultOf(report));
      // After an edit, one tab may have the fault again before another has been updated.
      const isBack = report.current && (!isElsewhere || since === 'ended by an edit');
      if (since && !isBack) return;
      printed.set(faultOf(report), 'nothing');
      logger[report.level === 'warning' ? 'warn' : 'error'](
        `[carp] ${since ? 'It is back: ' : ''}${summarize(report)}`,
      );
    },
    noteEarlier(report) {
      if (printed.get(faultOf(report)) === 'edited') printed.set(faultOf(report), 'ended by an edit');
    },
    noteEdit() {
      for (const [fault, since] of printed) if (since === 'nothing') printed.set(fault, 'edited');
    },
  };
}
