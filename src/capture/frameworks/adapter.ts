import type { Capture, Join } from '../../report/capture.js';
import type { Origin } from '../record.js';

/** What a framework's adapter knows about one capture. */
export interface Verdict {
  /** The framework has logged this error for the app, because nothing handled it. The report is a fatal. */
  crash?: { error: unknown };
  /** The error's message, without the words that the framework has put around it. */
  message?: string;
  handled?: boolean;
  notes?: string[];
  /** Where the element or tag that the framework is working on was written. */
  join?: Join | undefined;
  /**
   * The capture is only the framework's comment on an error: the one that has just been thrown, or else the one that
   * comes next. That error gets this verdict. With no such error, the comment is a report of its own.
   */
  isComment?: boolean;
  /** The framework tries what failed again, so the same fault may follow in a new Error. */
  mayRepeat?: boolean;
  /** It only sums up, or follows from, what the framework has just said. It is no report. */
  isSummary?: boolean;
}

export interface Adapter {
  /** Whether the page has this framework. Until it has, `judge` is not asked. */
  isPresent(realm: object): boolean;
  judge(capture: Capture, origin: Origin): Verdict | undefined;
}

/** To read a global that is not there makes the browser search the document for that name. */
export const hasGlobal =
  (name: string) =>
  (realm: object): boolean =>
    Object.hasOwn(realm, name);

/** The names of the innermost two functions of a stack, in any engine's notation. */
export function callersOf(stack = ''): string[] {
  const frames = stack.split('\n', 8).filter((line) => /:\d/.test(line) && !line.includes('__carp_'));
  return frames.slice(0, 2).map((line) => /^(?:\s+at )?([^\s@]*)/.exec(line)?.[1] ?? '');
}

/** Whether the window is telling its listeners of an uncaught error or a rejection. */
export function isTellingError({ event, window }: typeof globalThis): boolean {
  return !!event && event.target === window && /^(error|unhandledrejection)$/.test(event.type);
}
