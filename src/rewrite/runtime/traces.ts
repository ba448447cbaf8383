/**
 * A trace gathers the calls that were on the stack at some moment. The clock ticks at that moment, and each call that
 * sees the clock change hands in its arguments as it returns, throws or waits. All do so before the next microtask.
 */
import { MAX_FRAMES } from '../../report/limits.js';
import { keep } from './copies.js';
import { core } from './core.js';

/** A call that has handed in its arguments. */
export interface HandedIn {
  /** Its function's `Outline`, as JSON. */
  outline: string;
  values: unknown[];
}

export interface Trace {
  time: number;
  /** Innermost first. Calls that were resumed later in the same turn may be among them. */
  calls: HandedIn[];
  /** How many more calls it takes. */
  room: number;
  copies: Map<unknown, object>;
}

/** Rewritten modules inherit `time` from this object. */
export const clock = { time: 0 };
// An engine takes a field that has never changed for a constant, and drops its compiled code at the first change.
clock.time++;

/** Oldest first. */
const open: Trace[] = [];
const resolved = Promise.resolve();

export const isOpen = (trace: Trace | undefined): boolean => Number(trace?.time) >= Number(open[0]?.time);

export function openTrace(): Trace {
  const trace = { time: ++clock.time, calls: [], room: MAX_FRAMES, copies: new Map() };
  open.push(trace);
  resolved.then(() => open.shift());
  return trace;
}

/** A call that has no time to go by hands in only to `own`, which is the trace of what it is throwing. */
export function handIn(outline: string, since: number, values: unknown[], own?: Trace): void {
  const traces = since >= 0 ? open.slice(open.findLastIndex(({ time }) => time <= since) + 1) : own ? [own] : [];
  let call: HandedIn | undefined;
  for (const trace of traces) {
    // A loop that throws must not slow the page, so each function starts only so many traces a second.
    if (!trace.calls.length && trace.room && !core.mayNote(outline)) trace.room = 0;
    if (!trace.room) continue;
    call ??= { outline, values: values.map((value) => keep(value, trace.copies)) };
    trace.calls.push(call);
    trace.room--;
  }
}
