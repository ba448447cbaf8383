/**
 * Perl's functions, and report(). A library can ship these: they import no overlay or storage, and find the page's
 * reporter if it has one.
 */

import { NO_REDACTION } from '../../redact/scrubber.js';
import type { Reporter } from '../contract.js';
import { guarded, quietly } from '../hooks/guard.js';
import { intercept } from '../hooks/intercept.js';
import { callerStack } from '../hooks/stacks.js';
import { shared } from '../shared.js';
import { format } from '../values/format.js';
import { isError } from '../values/inspect.js';

function listening(): Reporter | undefined {
  const { reporter } = shared();
  return reporter?.isListening() ? reporter : undefined;
}

export function joined(args: unknown[]): string {
  return args.length === 1 && typeof args[0] === 'string' ? args[0] : format(args, NO_REDACTION).message;
}

function warner(byCaller: boolean): (...args: unknown[]) => void {
  return intercept((...args: unknown[]): void => {
    const reporter = listening();
    if (!reporter) {
      console.warn(...args, ...(byCaller ? [] : [`\n${callerStack()}`]));
      return;
    }
    // Inside a callback of Carp's own, a new report could call that callback again.
    const isHeard = shared().quiet || guarded(() => reporter.complain(args, callerStack(), byCaller));
    if (isHeard !== false) quietly(() => console.warn(...args));
  });
}

function thrower(byCaller: boolean): (...args: unknown[]) => never {
  const raise = intercept((...args: unknown[]): never => {
    const [given] = args;
    const isGiven = args.length === 1 && isError(given);
    // Once the arguments are joined, nothing shows that one was the value of another, as in croak('password', value).
    const masked = args.length > 1 ? guarded(() => listening()?.messageOf(args)) : undefined;
    const site = new Error(isGiven ? '' : (masked ?? joined(args)));
    const stack = callerStack();
    // Only V8 heads a stack with the message, and only its `captureStackTrace` is sure to cut Carp's frames off.
    if (stack.includes('    at ')) Error.captureStackTrace(site, raise);
    else site.stack = stack;
    const error = isGiven ? given : site;
    const { complaints, calls, reporter } = shared();
    const traced = calls.length ? guarded(() => reporter?.tracedArguments()) : undefined;
    complaints.set(error, { byCaller, site, args: traced ?? [] });
    throw error;
  });
  return raise;
}

/** Makes shortmess() or longmess(). `alone` gives the text where there is no reporter. */
export function describer(
  byCaller: boolean,
  alone?: (args: unknown[], stack: string, byCaller: boolean) => string,
): (...args: unknown[]) => Promise<string> {
  return intercept(async (...args: unknown[]): Promise<string> => {
    const describe = shared().reporter?.describe ?? alone;
    return describe?.(args, callerStack(), byCaller) ?? '';
  });
}

function record(value: unknown): void {
  const reporter = listening();
  if (reporter && !shared().quiet) guarded(() => reporter.report(value, callerStack()));
  else console.error(value);
}

/** Warns, and blames the caller of the package that complains. */
export const carp: (...args: unknown[]) => void = /* @__PURE__ */ warner(true);
/** Warns, with a backtrace. */
export const cluck: (...args: unknown[]) => void = /* @__PURE__ */ warner(false);
/** Throws an Error that blames the caller. An Error that is passed in is thrown as it is. */
export const croak: (...args: unknown[]) => never = /* @__PURE__ */ thrower(true);
/** Throws an Error, with a backtrace. */
export const confess: (...args: unknown[]) => never = /* @__PURE__ */ thrower(false);
/** Records an error that the app caught. With no reporter installed, it goes to console.error. */
export const report: (value: unknown) => void = /* @__PURE__ */ intercept(record);
