import { classesOf, errorText } from './inspect.js';

const MAX_STACK = 200_000;

/** V8 puts the message above the frames, and a line of it may be shaped like one. */
export function framesOf(error: unknown): string {
  const stack = errorText(error, 'stack');
  const message = errorText(error, 'message');
  const colon = stack.indexOf(': ');
  const start = [colon + 2, 0].find((index) => message && stack.startsWith(message, index));
  const rest = start === undefined ? stack : stack.slice(start + message.length);
  if (start !== undefined && /^(\s*$|\n\s*at )/.test(rest.slice(0, 50))) return rest.slice(0, MAX_STACK);
  // Other engines have no header; nor is V8's known where the message was changed after the error was made.
  const first = Math.max(0, stack.indexOf('\n    at '));
  const lines = stack.slice(first, first + MAX_STACK).split('\n');
  // They also list the constructors of the error's own classes, whose lines are not at fault.
  const classes = classesOf(error).filter(Boolean);
  const isLeftOut = (line: string): boolean =>
    first ? message.includes(line) : classes.some((name) => line.startsWith(`${name}@`));
  while (lines.length > 1 && isLeftOut(lines[0] as string)) lines.shift();
  return lines.join('\n');
}

/**
 * The first few that have a position and are not Carp's. Each match is a whole frame, then its function and script, its
 * line and its column.
 */
export function innermostFrames(stack: string): RegExpExecArray[] {
  return stack
    .split('\n', 8)
    .map((line) => /^(?!.*__carp_)(.*):(\d+):(\d+)\)?$/.exec(line))
    .filter((frame) => !!frame);
}
