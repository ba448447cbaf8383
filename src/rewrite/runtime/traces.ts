/**
 * A trace is the stack at some moment, which its calls fill in with their arguments as they return, throw or wait.
 * They all do so before the next microtask. Nothing is kept for a call unless there is such a moment.
 */

import type { RawFrame } from '../../blame/maps/frames.js';
import { parseStack } from '../../blame/parse.js';
import { callerStack } from '../../core/hooks/stacks.js';
import type { Kind } from '../contract.js';
import { indexOfCall, type Place, running } from './frames.js';
import type { Called } from './values.js';

export interface Call extends Place, Called {
  key: string;
  kind: Kind;
}

export interface Trace {
  time: number;
  frames: RawFrame[];
  /** Innermost first. */
  calls: Call[];
  /** The index of the first frame that may still hand in its arguments. */
  next: number;
  misses: number;
}

/** Other calls that were under way may be resumed in microtasks that come before the one that closes a trace. */
const MAX_MISSES = 3;
export const clock = { time: 0 };
const open = new Set<Trace>();
const resolved = Promise.resolve();

export const isOpen = (trace: Trace | undefined): boolean => open.has(trace as Trace);

export function openTrace(frames: RawFrame[]): Trace {
  const trace = { time: ++clock.time, frames, calls: [], next: 0, misses: 0 };
  open.add(trace);
  resolved.then(() => open.delete(trace));
  return trace;
}

/** A call that is leaving, before anything costly has been done for it. */
export interface Leaving {
  key: string;
  kind: Kind;
  /** From the function's own frame outward. */
  frames(): RawFrame[];
  call(): Call;
}

export function leaving(site: string, values: unknown[]): Leaving {
  const [key = '', lines, kind, ...names] = site.split(',') as [string, string, Kind, ...string[]];
  let stack: RawFrame[] | undefined;
  function whole(): RawFrame[] {
    stack ??= parseStack(callerStack());
    return stack;
  }
  // One that suspends calls the runtime from a helper on its first line.
  const frames = (): RawFrame[] => whole().slice(kind === 'suspends' ? 1 : 0);
  function call(): Call {
    const { url = '', line = 0 } = whole()[0] ?? {};
    const ends = [line, line + Number(lines)];
    const name = frames()[0]?.function ?? '';
    return {
      url,
      firstLine: Math.min(...ends),
      lastLine: Math.max(...ends),
      callers: running(frames()).slice(1),
      key,
      name,
      kind,
      parameters: names,
      values,
    };
  }
  return { key, kind, frames, call };
}

export const hasOpenTraces = (): boolean => open.size > 0;

/** `own` is the trace of what the call is throwing. */
export function handIn(left: Leaving, entered: number | undefined, own: Trace | undefined): void {
  const waiting = [...open].filter(
    (trace) =>
      trace.misses < MAX_MISSES &&
      trace.next < trace.frames.length &&
      (trace === own || (left.kind !== 'suspends unseen' && !(Number(entered) >= trace.time))),
  );
  if (!waiting.length) return;
  const call = left.call();
  for (const trace of waiting) {
    const index = indexOfCall(trace.frames, call, trace.next);
    if (index < 0) trace.misses++;
    else {
      trace.next = index + 1;
      trace.calls.push(call);
    }
  }
}
