/** Takes and reads stacks whatever the page has done to V8's `stackTraceLimit` and `prepareStackTrace`. */

import { apply, outsideHook } from './intercept.js';

/** V8 keeps ten frames, which often ends inside the library. This leaves room for Carp's own above the limit of 100. */
export const STACK_DEPTH = 128;

const NativeError = Error;

/** An Error that stands for the caller's place. */
export function here(): Error {
  const limit = NativeError.stackTraceLimit;
  const isRaised = limit < STACK_DEPTH && Reflect.set(NativeError, 'stackTraceLimit', STACK_DEPTH);
  const site = new NativeError();
  if (isRaised) NativeError.stackTraceLimit = limit;
  return site;
}

const LONG_STACK = 20_000;

/** Each frame of a `data:` script has the whole script for its URL, which can make a stack of many megabytes. */
function withoutScripts(stack: string): string {
  if (stack.length < LONG_STACK) return stack;
  const lines = stack.split('\n').map((line) => {
    const head = /^.*?(?:at |[(@])data:/.exec(line.slice(0, 500));
    const position = /:\d+:\d+\)?$/.exec(line.slice(-30));
    return head && position ? head[0] + position[0] : line;
  });
  return lines.join('\n');
}

/** V8 asks the hook once for each error, so what it was given is kept. */
const seenByHook = new WeakMap<object, string>();

const textOf = (error: Error, calls: unknown[]): string =>
  [NativeError.prototype.toString.call(error), ...calls].join('\n    at ');

/** For a `prepareStackTrace` hook. Returns the stack as the engine would write it, which `stackText` then gives too. */
export function keepCalls(error: Error, calls: unknown[]): string {
  const text = textOf(error, calls);
  seenByHook.set(error, text);
  return text;
}

/** The stack as the engine would write it. The page's hook makes `error.stack` as ever, unless the error is Carp's. */
export function stackText(error: Error, isOwn = false): string {
  const hook = NativeError.prepareStackTrace;
  if (hook) {
    Reflect.set(NativeError, 'prepareStackTrace', (subject: Error, calls: NodeJS.CallSite[]) => {
      keepCalls(subject, calls);
      return isOwn ? '' : hook.call(NativeError, subject, calls);
    });
  }
  let stack: unknown;
  try {
    stack = error.stack;
  } catch {
    // The page's hook or getter has thrown, perhaps after the frames were seen.
  }
  if (hook) Reflect.set(NativeError, 'prepareStackTrace', hook);
  // Some hooks give the list of calls itself.
  return withoutScripts(
    seenByHook.get(error) ?? (Array.isArray(stack) ? textOf(error, stack) : typeof stack === 'string' ? stack : ''),
  );
}

export const stackAt = (site: Error): string => stackText(site, true);

/** Other engines copy `captureStackTrace`, each with differences of its own. Only V8 heads a stack with a name. */
let isV8 = !!NativeError.captureStackTrace;

/**
 * The stack of the call that Carp has intercepted. It is made into text at once: an Error whose stack is unread keeps
 * its frames' functions alive, with all that they close over.
 */
export function callerStack(): string {
  // `captureStackTrace` spares a storm the cost of Carp's own frames.
  if (isV8 && NativeError.stackTraceLimit >= STACK_DEPTH && !NativeError.prepareStackTrace) {
    const site = {} as { stack: string };
    NativeError.captureStackTrace(site, apply);
    const { stack } = site;
    isV8 = stack.startsWith('Error');
    if (isV8) return withoutScripts(stack);
  }
  return outsideHook(stackAt(here()));
}
