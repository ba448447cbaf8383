/** Adds what the runtime knows to the core's captures. */

import type { Origin } from '../../core/sources/record.js';
import type { Arguments, Capture, NotedCall, NotedCalls, Stacked } from '../../report/capture.js';
import type { Outline } from '../contract.js';
import { noteOrigins } from './answers.js';
import { type Chosen, callsOfError, reachedBy } from './calls.js';
import { noteClaimed, originalOf } from './caught.js';
import { core } from './core.js';
import { asWritten } from './text.js';
import { stackOf, type Throw, throwsOf } from './throws.js';
import { type HandedIn, openTrace } from './traces.js';
import { type Called, showArguments } from './values.js';

const LOGGING = /^(?:console\.|carp$|cluck$|report$)/;
const MAX_FIELDS = 20;
const EARLY_FILLS_PER_SECOND = 10;
const resolved = Promise.resolve();

/** The value's own throw, unless equal strings make that uncertain. An uncaught string is always the latest. */
function throwOf({ source }: Capture, { thrown, event }: Origin): Throw | undefined {
  const all = thrown === undefined && !event ? [] : throwsOf(thrown);
  if (source === 'uncaught' || all.length < 2) return all.at(-1);
  const [first] = all as [Throw];
  const thrownAt = ({ isSeenAtThrow, seenAt }: Throw): unknown => isSeenAtThrow && stackOf(seenAt);
  return all.every((other) => thrownAt(other) === thrownAt(first)) ? { ...first, traces: [] } : undefined;
}

/** Gives a stack to a thrown value that has none. The browser's position for the value is by now that of the last rethrow. */
function place(capture: Capture, { isSeenAtThrow, seenAt, start }: Throw): void {
  delete capture.position;
  const joins = capture.joins ?? [];
  if (start) capture.joins = [...joins, start];
  if (start || /:\d/.test(capture.stack) || joins.some(({ isAhead, handover }) => isAhead && !handover)) return;
  if (!seenAt) return;
  capture.stack = stackOf(seenAt);
  if (!isSeenAtThrow) {
    capture.notes = [...(capture.notes ?? []), 'It has no stack trace, so only the function that it reached is known.'];
  }
}

/** The errors that a capture tells of, as in `console.error('Failed', { error })`. */
function errorsIn({ thrown, logged = [] }: Origin): object[] {
  const fields = (value: unknown): unknown[] =>
    core.isObject(value) && !core.isErrorLike(value)
      ? core
          .withoutWarnings(() => Object.keys(value))
          .slice(0, MAX_FIELDS)
          .map((key) => core.read(value, key))
      : [];
  return [thrown, ...core.causesIn(thrown), core.read(thrown, 'error'), ...logged, ...logged.flatMap(fields)]
    .filter(core.isObject)
    .filter((value) => throwsOf(value).length);
}

const thrownWith = new WeakMap<Capture, { thrown: unknown; known: Throw | undefined }>();

/** For each capture, ahead of the counting of repeats. */
export function onRecord(capture: Capture, given: Origin): void {
  const origin = { ...given, thrown: originalOf(given.thrown) };
  // WebKit quotes the failing expression in its message.
  capture.message = asWritten(capture.message);
  const known = throwOf(capture, origin);
  if (known) place(capture, known);
  if (known || origin.thrown) thrownWith.set(capture, { thrown: origin.thrown, known });
  for (const error of errorsIn(origin)) if (!capture.caught || error !== origin.thrown) noteClaimed(error);
}

const outlineOf = ({ outline }: HandedIn): Outline => JSON.parse(outline);

function toCalled(call: HandedIn): Called {
  const [, , name, , keys, ...parameters] = outlineOf(call);
  return { name, keys, parameters, values: call.values.slice(0, parameters.length) };
}

function toNoted(stacks: Partial<Chosen>[], isAppIdle: boolean, secrets: Set<string>): NotedCalls[] {
  const isAsync = (call: HandedIn): boolean => outlineOf(call)[3] !== 'plain';
  const lists = stacks.map(({ running = [], reached = [] }) => [...new Set([...running, ...reached.filter(isAsync)])]);
  const shown = showArguments(
    lists.map((calls) => calls.map(toCalled)),
    isAppIdle,
    secrets,
  );
  return stacks.map(({ running = [], reached = [], skipped = 0 }, at) => {
    const noted = (call: HandedIn): NotedCall => {
      const [file, spans, , kind] = outlineOf(call);
      const printed = shown[at]?.[Number(lists[at]?.indexOf(call))] as Arguments;
      return { file, spans, isGenerator: kind === 'generator', ...printed };
    };
    return { running: running.map(noted), skipped, reached: reached.filter(isAsync).map(noted) };
  });
}

/** For the first capture of its kind in a batch. The calls on its stack have yet to hand in their arguments. */
export function onDraft(capture: Capture): void {
  const { thrown, known } = thrownWith.get(capture) ?? {};
  const isOfCall = LOGGING.test(capture.source) && capture.level !== 'fatal' && !core.isErrorLike(thrown);
  const logging = isOfCall ? capture : capture.joins?.find(({ via }) => via === capture.source);
  const trace = logging && core.mayNote(logging.stack) ? openTrace() : undefined;
  const causes = core.causesIn(thrown);

  function fill(isAppIdle: boolean): void {
    const found = new Map<Stacked, Partial<Chosen>>([[capture, callsOfError(capture.stack, known)]]);
    if (logging) found.set(logging, { running: trace?.calls ?? [] });
    for (const [index, cause] of capture.causes?.entries() ?? [])
      if (core.isObject(causes[index])) found.set(cause, callsOfError(cause.stack, throwsOf(causes[index])[0]));
    // The calls that made a request are those that its error comes back to.
    const request = capture.joins?.find(({ via }) => /^(?:fetch|XMLHttpRequest|request)$/i.test(via));
    if (request) found.set(request, { reached: reachedBy(known) });
    const secrets = new Set<string>();
    const noted = toNoted([...found.values()], isAppIdle, secrets);
    core.config.scrubber.repeats(capture, secrets);
    for (const [at, stacked] of [...found.keys()].entries()) stacked.calls = noted[at];
    const { running = [], reached = [] } = found.get(capture) ?? {};
    if (isAppIdle) noteOrigins(capture, [...running, ...reached].map(toCalled));
  }
  if (!trace && !known && !causes.length) return;
  // The page may be leaving, and then has no later chance. A storm of reports is spared this double work.
  if (core.mayNote('early', EARLY_FILLS_PER_SECOND)) fill(false);
  // The calls leave before the first of these microtasks, and their proxies are read before the second.
  resolved.then().then(() => core.guarded(() => fill(true)));
}
