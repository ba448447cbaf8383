/**
 * The guard against loops. A user's callback hears of a report, logs, and so makes the next: here is all that tells
 * a callback's doing from the page's.
 */
import { fault, guarded, quietly } from './guard.js';

let awaiting = 0;

const { __carp_awaits__: awaitCallback } = {
  async __carp_awaits__(result: Promise<unknown>): Promise<void> {
    awaiting++;
    try {
      await result;
    } finally {
      awaiting--;
    }
  },
};

/** V8 names the functions that await an async one in its stack, so what a callback logs later can be known. */
export function isInAsyncCallback(stack: string): boolean {
  return awaiting > 0 && stack.includes('__carp_awaits__');
}

/** Runs a user's callback. What it throws or logs is no report, which might call it again. */
export function callback<T>(task: () => T): T | undefined {
  const result = guarded(() => quietly(task));
  if (result instanceof Promise) awaitCallback(result).catch(fault);
  return result;
}
