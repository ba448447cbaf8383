/** What is known of each value that the app's code has thrown or caught, kept weakly under the value itself. */

import type { Join } from '../../report/capture.js';
import { core } from './core.js';
import { isOpen, openTrace, type Trace } from './traces.js';

export interface Throw {
  value: unknown;
  /** One for the stack on which the value was first seen, then one for each async call that the value reached later. */
  traces: Trace[];
  /** The moment at which the value was first seen. */
  seenAt?: Error;
  /** That moment was a `throw` of the app's. Otherwise the value was made there, or came out of a call. */
  isSeenAtThrow?: boolean;
  /** The call that started the work that failed with the value, such as an `import()`. */
  start?: Join;
  /** A trace was left out, so a later one could not be placed. */
  isGivenUp?: boolean;
}

const MAX_TRACES = 100;
/** A loop that throws must not slow the page. Past this bound, not even the place of a throw is noted. */
const TRACES_PER_SECOND = 2_000;
/** The innermost calls of an overflow have no room to hand in anything, so the rest cannot be counted. */
const OVERFLOW = /^(?:Maximum call stack|too much recursion)/;

const objects = new WeakMap<object, Throw>();
/** A string has no identity, and is known only until the browser has reported this turn's errors. */
const primitives = new Set<Throw>();
const MAX_PRIMITIVES = 200;

/** Latest last. Only a primitive can have several. */
export function throwsOf(value: unknown): Throw[] {
  if (core.isObject(value)) return [objects.get(value) ?? []].flat();
  return [...primitives].filter((known) => known.value === value);
}

function add(value: unknown): Throw {
  const known = { value, traces: [] };
  if (core.isObject(value)) objects.set(value, known);
  else if (primitives.size < MAX_PRIMITIVES) {
    primitives.add(known);
    core.afterRejections().then(() => primitives.delete(known));
  }
  return known;
}

/** The stack of the app's code at a moment that `core.here()` noted. To write it out costs more than to note it. */
export const stackOf = (moment: Error | undefined): string => (moment ? core.outsideHook(core.stackAt(moment)) : '');

/** Whether a further sight of the value would add nothing. */
export const isTraced = (known: Throw | undefined): boolean =>
  !!known && (!!known.isGivenUp || isOpen(known.traces.at(-1)));

/** Opens a trace for the value, unless one is open. */
function trace(known: Throw): Throw {
  const { traces, value } = known;
  if (isTraced(known)) return known;
  const hasRoom = traces.length < MAX_TRACES && core.mayNote('throw', TRACES_PER_SECOND);
  if (hasRoom && !traces.length) known.seenAt = core.here();
  known.isGivenUp = !hasRoom || OVERFLOW.test(core.readText(value, 'message'));
  if (!known.isGivenUp) traces.push(openTrace());
  return known;
}

/** The value has reached the app's code: as a new error, in a `catch`, or on its way out of a call. */
export const noteSeen = (value: unknown): Throw => trace(noteUntraced(value));

/** An Error's stack is that of its making. Any other value has only the stack of its latest throw. */
export function noteThrow(value: unknown): void {
  if (core.isError(value) && throwsOf(value).length) noteSeen(value);
  else trace(add(value)).isSeenAtThrow = true;
}

/** For what a promise has rejected with, while none of the app's calls is running. */
export const noteUntraced = (value: unknown): Throw => throwsOf(value).at(-1) ?? add(value);

/** The app has caught the value, so an equal string that turns up later is another throw. */
export function forgetPrimitive(value: unknown): void {
  const known = throwsOf(value).at(-1);
  if (known) primitives.delete(known);
}
