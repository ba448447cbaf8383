import { shared } from '../host/shared.js';
import type { Settings } from '../options/options.js';
import type { Scrubber } from '../redact/scrubber.js';
import { preview } from '../report/describe.js';
import { MAX_CAUSES } from '../report/limits.js';
import type { Level, Value } from '../report/types.js';
import { activeArguments } from './arguments.js';
import { type Formatted, format } from './format.js';
import { isError, isObject, read, readText, wordsOf } from './inspect.js';

export interface Position {
  url: string;
  line: number;
  column: number;
}

export interface RawCause {
  name: string;
  message: string;
  /** Frames only, without V8's header. Its URLs are not redacted yet, since the maps are fetched by them. */
  stack: string;
}

/** One occurrence as it was captured: inert, bounded, redacted, and fit for JSON. */
export interface Trouble extends RawCause {
  level: Level;
  source: string;
  /** Blame by the caller rule, not the origin rule. */
  byCaller?: boolean;
  backtrace?: boolean;
  causes?: RawCause[];
  values?: Value[];
  notes?: string[];
  /** Where the browser says it happened. It serves where the stack has no position. */
  position?: Position;
  /** The position is in the original source already, and needs no map. */
  original?: boolean;
  ownerStack?: string;
  /** The arguments of the traced calls on the stack, innermost first. */
  args?: string[];
  muted?: boolean;
  handled?: boolean;
}

/** The live objects behind an occurrence. They are let go when its batch closes. */
export interface Origin {
  thrown?: unknown;
  event?: Event;
}

/** What a source of trouble is given. */
export interface Recorder {
  settings: Settings;
  scrubber: Scrubber;
  /** True inside capture(), whose reports stay out of the console. */
  silent: boolean;
  /** Returns a function that marks the occurrence as handled. */
  record(trouble: Trouble, origin?: Origin): () => void;
}

const MAX_STACK = 200_000;

/** V8 puts the message above the frames, and a line of it may be shaped like one. */
export function framesOf(error: unknown): string {
  const stack = readText(error, 'stack');
  const message = readText(error, 'message');
  const colon = stack.indexOf(': ');
  const start = [colon + 2, 0].find((index) => message && stack.startsWith(message, index));
  const rest = start === undefined ? stack : stack.slice(start + message.length);
  if (start !== undefined && /^(\s*$|\n\s*at )/.test(rest.slice(0, 50))) return rest.slice(0, MAX_STACK);
  // Other engines have no header; nor is V8's known where the message was changed after the error was made.
  const first = Math.max(0, stack.indexOf('\n    at '));
  const lines = stack.slice(first, first + MAX_STACK).split('\n');
  return lines.slice(first ? lines.findIndex((line) => !message.includes(line)) : 0).join('\n');
}

/** Errors that crossed a worker's or a library's border are often plain objects with these two fields. */
function isErrorLike(value: unknown): boolean {
  return isError(value) || !!(readText(value, 'message') && readText(value, 'stack'));
}

/** `shown` is the value as `format` gives it, where the caller has that already. */
function describe(value: unknown, scrubber: Scrubber, shown?: Formatted): RawCause {
  const formatted = (): Formatted => shown ?? format([value], scrubber);
  if (isErrorLike(value)) {
    const { name, message } = wordsOf(value);
    // A message behind the app's getter cannot be read. What the getter would make it from is the next best thing.
    const [copy] = message || typeof read(value, 'message') === 'string' ? [] : formatted().values;
    const said = typeof copy === 'object' ? preview({ ...copy, label: 'Object' }) : message;
    return { name: scrubber.text(name, 200), message: scrubber.text(said), stack: framesOf(value) };
  }
  return { name: 'Error', message: formatted().message, stack: '' };
}

/** The `cause` chain and AggregateError members, each once, depth first. */
function causesOf(error: unknown, scrubber: Scrubber): Pick<Trouble, 'causes' | 'notes'> {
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
  const found = [...seen].slice(1);
  return {
    causes: found.slice(0, MAX_CAUSES).map((cause) => describe(cause, scrubber)),
    notes: found.length > MAX_CAUSES ? [`The causes were cut at ${MAX_CAUSES}.`] : [],
  };
}

/** The part of a stack outside its innermost traced call. It tells one throw through a function from another. */
function callersOf(stack: string): string {
  return /__carp_traced__.*\n((?:.*\n?){0,3})/.exec(stack)?.[1] ?? '';
}

/** A value that was thrown, rejected with or handed to report(). */
export function fromThrown(value: unknown, level: Level, source: string, recorder: Recorder): Trouble {
  const { scrubber } = recorder;
  const { complaints, unwound, calls } = shared();
  const shown = format([value], scrubber);
  const trouble: Trouble = { level, source, ...describe(value, scrubber, shown), ...causesOf(value, scrubber) };
  if (!isObject(value)) return trouble;
  trouble.values = shown.values;
  const complaint = complaints.get(value);
  if (complaint) {
    const { byCaller, site, args } = complaint;
    return { ...trouble, byCaller, backtrace: !byCaller, stack: framesOf(site), args };
  }
  const isUnwound = unwound && callersOf(String(unwound.site.stack)) === callersOf(trouble.stack);
  if (isUnwound || calls.length) trouble.args = isUnwound ? unwound.args : activeArguments(recorder);
  return trouble;
}

/** The arguments of a console call or of carp(). `stack` is the call's own. */
export function fromLogged(args: unknown[], stack: string, level: Level, source: string, recorder: Recorder): Trouble {
  const error = args.find(isErrorLike);
  const name = level === 'warning' ? 'Warning' : 'Error';
  if (!error) {
    const { message, values } = format(args, recorder.scrubber);
    return { level, source, name, message, values, stack, args: activeArguments(recorder) };
  }
  const trouble = fromThrown(error, level, source, recorder);
  return {
    ...trouble,
    ...(args.length > 1 && format(args, recorder.scrubber)),
    stack: /:\d/.test(trouble.stack) ? trouble.stack : stack,
  };
}
