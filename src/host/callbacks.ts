/**
 * The guard against loops. A user's callback hears of a report, logs, and so makes the next: here is all that tells
 * a callback's doing from the page's.
 */
import type { Report } from '../report/types.js';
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

const MAX_ECHOES = 3;
const RECENT = 20;

/**
 * A callback that logs about its report from a timer makes a new report, which calls it again. Returns a test for
 * reports that quote one that quotes one, and so on: there the chain is broken.
 */
export function echoDetector(): (report: Report) => boolean {
  const recent: { id: string; message: string; depth: number }[] = [];
  return ({ id, message }) => {
    const quoted = recent.findLast(
      (old) => message.includes(old.id) || (message !== old.message && message.includes(old.message)),
    );
    const depth = quoted ? quoted.depth + 1 : 0;
    if (recent.push({ id, message, depth }) > RECENT) recent.shift();
    return depth > MAX_ECHOES;
  };
}
