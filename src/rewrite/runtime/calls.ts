/** Chooses, from the traces of an error, the calls that can be those of a stack trace's frames. */

import { stackOf, type Throw } from './throws.js';
import type { HandedIn } from './traces.js';

/** What `NotedCalls` holds, before the arguments are printed. */
export interface Chosen {
  running: HandedIn[];
  skipped: number;
  reached: HandedIn[];
}

/** A stack trace may have been cut: at V8's own limit, or near the one that Carp sets. */
const SHORTEST_LIMIT = 10;
const NEAR_OWN_LIMIT = 80;
const AWAITING = /^\s*(?:at )?async |^[^@*:]+\*/;

/** The lines of the frames that were running and have a position, each with its index among all the lines. */
function runningLines(stack: string): [index: number, line: string][] {
  const lines = stack.split('\n');
  const end = lines.findIndex((line) => AWAITING.test(line));
  return [...lines.slice(0, end < 0 ? undefined : end).entries()].filter(([, line]) =>
    /^(?!.*__carp_).*:\d+\)?$/.test(line),
  );
}

/**
 * An error may have been made in one call and thrown in another. So the first trace counts only from the frame of
 * `stack` that has the same callers as the place at which the error was first seen.
 */
function runningIn(stack: string, { seenAt, traces: [first] }: Throw): Omit<Chosen, 'reached'> {
  const lines = runningLines(stack);
  const callers = first?.calls.length ? runningLines(stackOf(seenAt)).slice(1) : [];
  const shared = lines.find((_, at) => {
    const rest = lines.slice(at + 1);
    const mayBeCut = rest.length < callers.length ? lines.length >= SHORTEST_LIMIT : callers.length >= NEAR_OWN_LIMIT;
    const isSame = ([, line]: [number, string], index: number): boolean => line === (callers[index]?.[1] ?? line);
    return (rest.length === callers.length || (mayBeCut && rest.length)) && rest.every(isSame);
  });
  // With no callers to compare, only the call in which the error was seen is known to have been running.
  const running = (shared && first?.calls.slice(0, callers.length ? undefined : 1)) || [];
  return { running, skipped: shared?.[0] ?? 0 };
}

/** The calls that the error came back to, one for each time that it was seen after a wait. */
export const reachedBy = (known: Throw | undefined): HandedIn[] =>
  known?.traces.flatMap(({ calls }) => calls.slice(0, 1)) ?? [];

export const callsOfError = (stack: string, known: Throw | undefined): Partial<Chosen> =>
  known ? { ...runningIn(stack, known), reached: reachedBy(known) } : {};
