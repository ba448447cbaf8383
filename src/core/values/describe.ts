import type { Config } from '../../options/config.js';
import type { Scrubber } from '../../redact/scrubber.js';
import type { Capture, RawCause } from '../../report/capture.js';
import { MAX_CAUSES } from '../../report/limits.js';
import type { Level } from '../../report/types.js';
import { stackAt } from '../hooks/stacks.js';
import { shared } from '../shared.js';
import { activeArguments } from './arguments.js';
import { type Formatted, format } from './format.js';
import { isError, isObject, read, readText, wordsOf } from './inspect.js';
import { framesOf } from './stack-text.js';

/** Errors that crossed a worker's or a library's border are often plain objects, as Angular's HttpErrorResponse is. */
export function isErrorLike(value: unknown): boolean {
  if (!isObject(value)) return false;
  return (
    isError(value) ||
    !!(readText(value, 'message') && (readText(value, 'stack') || /Error/.test(readText(value, 'name'))))
  );
}

/** `shown` is the value as `format` gives it. */
function describe(value: unknown, scrubber: Scrubber, shown: Formatted): RawCause {
  const isWorded = isErrorLike(value);
  const { name, message: words } = isWorded ? wordsOf(value) : { name: 'Error', message: '' };
  const message = isWorded ? scrubber.text(words) : shown.message;
  return { name: scrubber.text(name, 200), message, stack: isWorded ? framesOf(value) : '' };
}

/** The `cause` chain and AggregateError members, each once, depth first. */
export function causesIn(error: unknown): unknown[] {
  const seen = new Set([error]);
  const visit = (parent: unknown): void => {
    if (!isError(parent)) return;
    const members = read(parent, 'errors');
    const length = Array.isArray(members) ? Math.min(Number(read(members, 'length')), 1000) : 0;
    const listed = Array.from({ length }, (_, index) => read(members, String(index)));
    for (const child of [read(parent, 'cause'), ...listed]) {
      if (child === undefined || seen.has(child) || seen.size > MAX_CAUSES + 1) continue;
      seen.add(child);
      visit(child);
    }
  };
  visit(error);
  return [...seen].slice(1);
}

function causesOf(error: unknown, scrubber: Scrubber, found: Set<string>): Pick<Capture, 'causes' | 'notes'> {
  const causes = causesIn(error);
  return {
    causes: causes.slice(0, MAX_CAUSES).map((cause) => describe(cause, scrubber, format([cause], scrubber, found))),
    notes: causes.length > MAX_CAUSES ? [`The causes were cut at ${MAX_CAUSES}.`] : [],
  };
}

/** The part of a stack outside its innermost traced call. It tells one throw through a function from another. */
function callersOf(stack: string): string {
  return /__carp_traced__.*\n((?:.*\n?){0,3})/.exec(stack)?.[1] ?? '';
}

/** A value that was thrown, rejected with or handed to report(). */
export function fromThrown(value: unknown, level: Level, source: string, config: Config): Capture {
  const { scrubber } = config;
  const { complaints, unwound, calls } = shared();
  const found = new Set<string>();
  const shown = format([value], scrubber, found);
  const told = { ...describe(value, scrubber, shown), ...causesOf(value, scrubber, found) };
  const capture: Capture = { level, source, ...told, ...(isObject(value) && { values: shown.values }) };
  scrubber.repeats(capture, found);
  if (!isObject(value)) return capture;
  const complaint = complaints.get(value);
  if (complaint) {
    const { byCaller, site, args } = complaint;
    return { ...capture, byCaller, backtrace: !byCaller, stack: framesOf(site), args };
  }
  const isUnwound = unwound && callersOf(stackAt(unwound.site)) === callersOf(capture.stack);
  if (isUnwound || calls.length) capture.args = isUnwound ? unwound.args : activeArguments(config);
  return capture;
}

/** The arguments of a console call or of carp(). `stack` is the call's own. */
export function fromLogged(args: unknown[], stack: string, level: Level, source: string, config: Config): Capture {
  const error = args.find(isErrorLike);
  const name = level === 'warning' ? 'Warning' : 'Error';
  if (!error) {
    const { message, values } = format(args, config.scrubber);
    return { level, source, name, message, values, stack, args: activeArguments(config) };
  }
  return {
    ...fromThrown(error, level, source, config),
    ...(args.length > 1 && format(args, config.scrubber)),
    joins: [{ via: source, stack }],
  };
}
