import type { Capture, Citation, Join } from '../../report/capture.js';
import type { Level } from '../../report/types.js';
import type { Origin } from '../sources/record.js';
import { innermostFrames } from '../values/stack-text.js';

/** What the code for one framework knows about one capture. */
export interface Finding {
  /** The framework has logged this error for the app, because nothing handled it. The report is a fatal. */
  crash?: { error: unknown };
  /** The error's message, without the words that the framework has put around it. */
  message?: string;
  level?: Level;
  handled?: boolean;
  notes?: string[];
  citations?: Citation[] | undefined;
  /** Where the element or tag that the framework is working on was written. */
  join?: Join | undefined;
  /**
   * The capture is only the framework's comment on an error: the one that has just been thrown, or else the one that
   * comes next. That error gets this finding. With no such error, the comment is a report of its own.
   */
  isComment?: boolean;
  /** The framework tries what failed again, so the same fault may follow in a new Error. */
  mayRepeat?: boolean;
  /** The capture only sums up, or follows from, what the framework has just said, and is no report. */
  isSummary?: boolean;
}

/** Asked about every capture, whether or not the page has its framework. `realm` is the window that it came from. */
export type Framework = (capture: Capture, origin: Origin, realm: typeof globalThis) => Finding | undefined;

/** To read a global that is not there makes the browser search the document for that name. */
export const hasGlobal: (realm: object, name: string) => boolean = Object.hasOwn;

/** The name of the innermost function of a stack, in any engine's notation. */
export function callerOf(stack = ''): string {
  return /^(?:\s+at )?([^\s@]*)/.exec(innermostFrames(stack)[0]?.[0] ?? '')?.[1] ?? '';
}

/** For an error that was logged from a `handleError` of the app's own, as Angular and SvelteKit name that hook. */
export function ownHandlerFinding({ thrown, callStack = '' }: Origin): Finding | undefined {
  return thrown !== undefined && /\bhandleError\b/.test(callStack) ? { handled: true } : undefined;
}

/** Whether the window is telling its listeners of an uncaught error or a rejection. */
export function isTellingError({ event, window }: typeof globalThis): boolean {
  return !!event && event.target === window && /^(error|unhandledrejection)$/.test(event.type);
}
