/** Adds what the runtime knows to the core's captures. */

import { parseStack } from '../../blame/parse.js';
import { mayNote } from '../../core/call-sites/budget.js';
import { guarded } from '../../core/hooks/guard.js';
import type { Origin } from '../../core/sources/record.js';
import { causesIn, isErrorLike } from '../../core/values/describe.js';
import { isObject, read, withoutWarnings } from '../../core/values/inspect.js';
import type { Arguments, Capture, Stacked } from '../../report/capture.js';
import { noteClaimed, originalOf } from './caught.js';
import { indexOfCall, isInFunction } from './frames.js';
import { asWritten } from './quoted.js';
import { type Throw, throwsOf } from './throws.js';
import { type Call, openTrace, type Trace } from './traces.js';
import { showArguments } from './values.js';

const LOGGING = /^(?:console\.|carp$|cluck$|report$)/;
const MAX_FIELDS = 20;
const resolved = Promise.resolve();

/** The value's own throw, unless equal strings make that uncertain. An uncaught one is always the latest. */
function throwOf({ source }: Capture, { thrown, event }: Origin): Throw | undefined {
  const all = thrown === undefined && !event ? [] : throwsOf(thrown);
  if (source === 'uncaught' || all.length < 2) return all.at(-1);
  const [first] = all as [Throw];
  return all.every(({ thrownAt }) => thrownAt === first.thrownAt) ? { ...first, traces: [] } : undefined;
}

/** Gives a stack to what has none. The browser's position for it is by now that of the last rethrow. */
function place(capture: Capture, { thrownAt, seenAt, start }: Throw): void {
  delete capture.position;
  const joins = capture.joins ?? [];
  if (start) capture.joins = [...joins, start];
  if (start || /:\d/.test(capture.stack) || joins.some(({ isAhead, handover }) => isAhead && !handover)) return;
  if (thrownAt) capture.stack = thrownAt;
  else if (seenAt) {
    capture.stack = seenAt.replace(/.*__carpHandIn.*\n/, '');
    capture.notes = [...(capture.notes ?? []), 'It has no stack trace, so only the function that it reached is known.'];
  }
}

/** The errors that a capture tells of, as in `console.error('Failed', { error })`. */
function errorsIn({ thrown, logged = [] }: Origin): object[] {
  const fields = (value: unknown): unknown[] =>
    isObject(value) && !isErrorLike(value)
      ? withoutWarnings(() => Object.keys(value))
          .slice(0, MAX_FIELDS)
          .map((key) => read(value, key))
      : [];
  return [thrown, ...causesIn(thrown), read(thrown, 'error'), ...logged, ...logged.flatMap(fields)]
    .filter(isObject)
    .filter((value) => throwsOf(value).length);
}

const thrownWith = new WeakMap<Capture, { thrown: unknown; known: Throw | undefined }>();

/** For each capture, ahead of the counting of repeats. */
export function onRecord(capture: Capture, given: Origin): void {
  const origin = { ...given, thrown: originalOf(given.thrown) };
  capture.message = asWritten(capture.message);
  const known = throwOf(capture, origin);
  if (known) place(capture, known);
  if (known || origin.thrown) thrownWith.set(capture, { thrown: origin.thrown, known });
  for (const error of errorsIn(origin)) if (!capture.caught || error !== origin.thrown) noteClaimed(error);
}

type Found = Map<number, Call>;

function runningCalls(stack: string, trace: Trace | undefined): Found {
  const frames = trace?.calls.length ? parseStack(stack) : [];
  const found: Found = new Map();
  let next = 0;
  for (const call of trace?.calls ?? []) {
    const index = indexOfCall(frames, call, next);
    if (index >= 0) found.set(index, call);
    next = Math.max(next, index + 1);
  }
  return found;
}

/** The frames of async functions that the error reached later, where it reached as many calls as there are frames. */
function awaitingCalls(stack: string, traces: Trace[]): Found {
  const reached = traces.flatMap(({ calls: [call], frames: [own] }) =>
    call && own && call.kind !== 'plain' && isInFunction(own, call) ? call : [],
  );
  const frames = reached.length ? [...parseStack(stack).entries()] : [];
  return new Map(
    reached.flatMap((call): [number, Call][] => {
      const calls = reached.filter(({ url, key }) => url === call.url && key === call.key);
      const own = frames.filter(([, frame]) => isInFunction(frame, call) && frame.function === call.name);
      const [index] = own[calls.indexOf(call)] ?? [];
      return index !== undefined && own.length === calls.length ? [[index, call]] : [];
    }),
  );
}

const callsOfError = (stack: string, traces: Trace[] = []): Found =>
  new Map([...awaitingCalls(stack, traces), ...runningCalls(stack, traces[0])]);

/** For the first of its kind in a batch. The calls on its stack have yet to hand in their arguments. */
export function onDraft(capture: Capture): void {
  const { thrown, known } = thrownWith.get(capture) ?? {};
  const isOfCall = LOGGING.test(capture.source) && capture.level !== 'fatal' && !isErrorLike(thrown);
  const logging = isOfCall ? capture : capture.joins?.find(({ via }) => via === capture.source);
  const trace = logging && mayNote(logging.stack) ? openTrace(parseStack(logging.stack)) : undefined;
  const causes = causesIn(thrown);

  function fill(isAppIdle: boolean): void {
    const found = new Map<Stacked, Found>([[capture, callsOfError(capture.stack, known?.traces)]]);
    if (logging) found.set(logging, runningCalls(logging.stack, trace));
    for (const [index, cause] of capture.causes?.entries() ?? [])
      found.set(cause, callsOfError(cause.stack, isObject(causes[index]) ? throwsOf(causes[index])[0]?.traces : []));
    // The calls that made a request are those that its error comes back to.
    const request = capture.joins?.find(({ via }) => /^(?:fetch|XMLHttpRequest|request)$/i.test(via));
    if (request) found.set(request, awaitingCalls(request.stack, known?.traces ?? []));

    const stacks = [...found].map(([stacked, calls]) => ({ stacked, calls: [...calls].sort(([a], [b]) => a - b) }));
    const shown = showArguments(
      stacks.map(({ calls }) => calls.map(([, call]) => call)),
      isAppIdle,
    );
    for (const [at, { stacked, calls }] of stacks.entries())
      if (calls.length)
        stacked.calls = Object.fromEntries(calls.map(([index], n) => [index, shown[at]?.[n] as Arguments]));
  }
  if (!trace && !known && !causes.length) return;
  // The page may be leaving, and then has no later chance.
  fill(false);
  // The calls leave before the first of these microtasks, and their proxies are read before the second.
  resolved.then().then(() => guarded(() => fill(true)));
}
