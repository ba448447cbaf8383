/**
 * Under Vite, the text of a stack trace may or may not have been mapped: by Node, by Vite's module runner, or by a
 * framework that writes it anew. Nothing in the text tells. So Carp keeps each as the engine gave it, and maps that.
 */
import { onAbort } from '../core/hooks/hooks.js';
import { keepCalls } from '../core/hooks/stacks.js';

/** Returns false where stack traces stay as Node maps them. Node 20 has no hook of its own to pass them on to. */
export function keepRawStacks(signal: AbortSignal): boolean {
  const before = Error.prepareStackTrace;
  if (!before && process.sourceMapsEnabled) return false;
  const hook: typeof before = (error, calls) => {
    const text = keepCalls(error, calls);
    return before ? before.call(Error, error, calls) : text;
  };
  Error.prepareStackTrace = hook;
  onAbort(signal, () => {
    if (Error.prepareStackTrace === hook) Error.prepareStackTrace = before;
  });
  return true;
}
