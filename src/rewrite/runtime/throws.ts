/** What is known of each value that the app's code has thrown or caught, kept weakly under the value itself. */

import { parseStack } from '../../blame/parse.js';
import { mayNote } from '../../core/call-sites/budget.js';
import { keepForTurn } from '../../core/call-sites/turns.js';
import { callerStack } from '../../core/hooks/stacks.js';
import { isError, isObject, readText } from '../../core/values/inspect.js';
import { innermostFrames } from '../../core/values/stack-text.js';
import type { Join } from '../../report/capture.js';
import { isOpen, type Leaving, openTrace, type Trace } from './traces.js';

export interface Throw {
  value: unknown;
  /** One for the stack on which it was first seen, then one for each async call that it reached later. */
  traces: Trace[];
  /** The stack of the statement that threw it, if that is the app's. */
  thrownAt?: string;
  /** The stack on which it was first seen, if it came out of a call there. */
  seenAt?: string;
  /** The call that started the work that failed with it, such as an `import()`. */
  start?: Join;
  /** A trace was left out, so a later one could not be placed. */
  isGivenUp?: boolean;
}

const MAX_TRACES = 100;
/** A loop that throws must not slow the page. The first bound spares it even the stacks that tell its place. */
const STACKS_PER_SECOND = 2_000;
/** The innermost calls of an overflow have no room to hand in anything, so the rest cannot be counted. */
const OVERFLOW = /^(?:Maximum call stack|too much recursion)/;

const objects = new WeakMap<object, Throw>();
/** A string has no identity, and is known only until the browser has told of it. */
const primitives = new Set<Throw>();
const MAX_PRIMITIVES = 200;

/** Latest last. Only a primitive can have several. */
export function throwsOf(value: unknown): Throw[] {
  if (isObject(value)) return [objects.get(value) ?? []].flat();
  return [...primitives].filter((known) => known.value === value);
}

function add(value: unknown): Throw {
  const known = { value, traces: [] };
  if (isObject(value)) objects.set(value, known);
  else if (primitives.size < MAX_PRIMITIVES) keepForTurn(primitives, known);
  return known;
}

/** Opens a trace for the value, unless one is open. `left` is given where the value is leaving that call. */
function trace(known: Throw, left?: Leaving): string | undefined {
  const { traces } = known;
  if (isOpen(traces.at(-1))) return undefined;
  const stack = traces.length < MAX_TRACES && mayNote('throw', STACKS_PER_SECOND) ? callerStack() : undefined;
  const isFirst = !traces.length;
  known.isGivenUp =
    !stack ||
    (isFirst && (!mayNote(innermostFrames(stack)[0]?.[0] ?? '') || OVERFLOW.test(readText(known.value, 'message'))));
  if (stack && !known.isGivenUp) traces.push(openTrace(left?.frames() ?? parseStack(stack)));
  return stack;
}

/** The value has reached the app's code: as a new error, in a `catch`, or on its way out of a call. */
export function noteSeen(value: unknown, left?: Leaving): Throw {
  const earlier = throwsOf(value).at(-1);
  if (earlier?.isGivenUp) return earlier;
  const known = earlier ?? add(value);
  const stack = trace(known, left);
  if (!earlier && stack) known.seenAt = stack;
  return known;
}

/** An Error's stack is that of its making. Any other value has only the stack of its latest throw. */
export function noteThrow(value: unknown): void {
  const earlier = isError(value) ? throwsOf(value)[0] : undefined;
  if (earlier) return void noteSeen(value);
  const known = add(value);
  const stack = trace(known);
  if (stack) known.thrownAt = stack;
}

/** For what a promise has rejected with, while none of the app's calls is running. */
export const noteUntraced = (value: unknown): Throw => throwsOf(value).at(-1) ?? add(value);

/** The app has caught it, so an equal string that turns up later is another. */
export function forgetPrimitive(value: unknown): void {
  const known = throwsOf(value).at(-1);
  if (known) primitives.delete(known);
}
